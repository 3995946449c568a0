"""The PyInstaller recipe: `python3 packaging/run.py bundle` makes dist/pulsedesk/."""

import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

from PIL import ImageQt
from PyInstaller.utils.hooks import collect_submodules, copy_metadata
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

ROOT = Path(SPECPATH).parent
DRAWING = ROOT / "resources" / "icons" / "pulsedesk.svg"
PACKAGES = ("acquisition", "analysis", "app", "firmware_protocol", "resources")
DATA = ("resources/style.qss", "resources/icons/*", "resources/translations/*")
MANUAL = ("docs/*.md", "docs/images/*")
# Optional imports of the libraries, which Pulsedesk never reaches. readline is under the GPL.
UNUSED = (
    *("dask", "distributed", "hypothesis", "matplotlib", "mypy", "PIL", "pytest", "readline"),
    *("rich", "setuptools", "tkinter"),
)


def own_modules():
    """All of them, because pages and subcommands are imported by name."""
    paths = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    names = (path.relative_to(ROOT).with_suffix("").parts for path in paths)
    return [".".join(parts) for parts in names if not parts[-1].startswith("__")]


def library_metadata():
    """It carries the licences, and nidaqmx and nitypes read their versions from it."""
    found = copy_metadata("pulsedesk", recursive=True) + copy_metadata("wfdb", recursive=True)
    found += copy_metadata("bioread") + (copy_metadata("h5py") if find_spec("h5py") else [])
    return [(source, name) for source, name in found if not name.startswith("pulsedesk")]


def make_icon():
    reader = QImageReader(str(DRAWING))
    reader.setScaledSize(QSize(256, 256))
    path = Path(workpath) / "pulsedesk.ico"
    ImageQt.fromqimage(reader.read()).save(path)  # in every size from 16 pixels up
    return path


resources = [path for pattern in (*DATA, *MANUAL) for path in ROOT.glob(pattern)]
found = Analysis(
    [str(ROOT / "app" / "__main__.py")],
    pathex=[str(ROOT)],
    hiddenimports=own_modules() + collect_submodules("serial.urlhandler"),
    datas=[(str(path), str(path.parent.relative_to(ROOT))) for path in resources]
    + library_metadata(),
    excludes=list(UNUSED),
    # Stored results are keyed on a digest of these sources.
    module_collection_mode=dict.fromkeys(("acquisition", "analysis", "app.pipeline"), "pyz+py"),
)
code, icon = PYZ(found.pure), make_icon()

# On Windows a program either has a console or cannot print, so there is one of each.
programs = [
    EXE(code, found.scripts, name=name, console=console, icon=str(icon), exclude_binaries=True)
    for name, console in (("pulsedesk", True), ("pulsedesk-window", False))
]
bundle = COLLECT(*programs, found.binaries, found.datas, name="pulsedesk")

for_the_menu = [icon] if sys.platform == "win32" else [DRAWING, Path(SPECPATH) / "pulsedesk.desktop"]
for path in (ROOT / "LICENSE", *for_the_menu):
    shutil.copy(path, bundle.name)
