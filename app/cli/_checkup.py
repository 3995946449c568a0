"""What `pulsedesk doctor` looks at: this computer, then the rig."""

import ctypes
import importlib.util
import os
import platform
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from acquisition._devices.catalogue import addresses
from acquisition._devices.description import Address
from acquisition.clock import VirtualClock
from acquisition.home import home_folder
from acquisition.rig.checks import Finding, check_rig
from acquisition.rig.opening import open_rig
from acquisition.rig.store import active_name, load_profile
from acquisition.sources.serial_port import listed
from app import __version__
from resources.phrases import Phrase, UserError

_LITTLE_ROOM_GB = 1.0


def check_computer() -> Iterator[Finding]:
    text = Phrase(
        "Pulsedesk {version} on Python {python}, {system}.",
        version=__version__,
        python=platform.python_version(),
        system=platform.system(),
    )
    yield Finding("ok", text)
    yield _check_home()
    yield _check_qt()
    yield from map(_look_for, addresses())


def check_profile(name_or_path: str | None) -> Iterator[Finding]:
    """The rig in use, unless another is named."""
    try:
        profile = load_profile(name_or_path or active_name())
    except UserError as error:
        yield Finding("failed", error.reason)
        return
    yield Finding("ok", Phrase("The rig profile {name} is sound.", name=profile.name))
    if profile.description.is_simulated and not name_or_path:
        text = Phrase(
            "The rig in use is simulated, so no hardware is checked. Set yours up on the Calibrate"
            " page, or name its profile with --rig."
        )
        yield Finding("note", text)
    with open_rig(profile, clock=VirtualClock()) as rig:
        yield from check_rig(rig)


def _check_home() -> Finding:
    home = home_folder().absolute()
    nearest = next((folder for folder in (home, *home.parents) if folder.exists()), home)
    try:
        with tempfile.NamedTemporaryFile(dir=nearest):
            free_gb = shutil.disk_usage(nearest).free / 1e9
    except OSError as error:
        text = Phrase("Cannot write {path}: {cause}.", path=home, cause=error.strerror)
        return Finding("failed", text)
    text = Phrase("The data folder {path} has {free:.1f} GB free.", path=home, free=free_gb)
    return Finding("ok" if free_gb >= _LITTLE_ROOM_GB else "warning", text)


def _check_qt() -> Finding:
    """Loads Qt's libraries without starting Qt, which aborts the process if one is missing."""
    package = importlib.util.find_spec("PySide6")
    if package is None or package.origin is None:
        return Finding("failed", Phrase("Qt is not installed. Install Pulsedesk again."))
    if sys.platform == "linux":
        has_display = bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
        plugins = Path(package.origin).parent / "Qt" / "plugins" / "platforms"
        try:
            ctypes.CDLL(str(plugins / ("libqxcb.so" if has_display else "libqoffscreen.so")))
        except OSError as error:
            text = Phrase(
                "Qt lacks a system library ({cause}). The launcher, packaging/run.py, installs it"
                " or prints the command.",
                cause=str(error),
            )
            return Finding("failed", text)
        if not has_display:
            return Finding("note", Phrase("Qt is ready, but there is no display for a window."))
    return Finding("ok", Phrase("Qt is ready."))


def _look_for(address: Address) -> Finding:
    what = address.plural
    try:
        found = address.find()
    except UserError as error:
        text = Phrase(
            "{what}, which matter only if you use one: {reason}", what=what, reason=error.reason
        )
        return Finding("note", text)
    if not found:
        return Finding("note", Phrase("{what}: none found.", what=what))
    return Finding("ok", Phrase("{what}: {names}.", what=what, names=listed(found)))
