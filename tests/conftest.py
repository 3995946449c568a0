import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from app.cli._lean_numpy import keep_blas_to_one_thread

keep_blas_to_one_thread()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # there the offscreen platform finds no font by itself
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.expandvars(r"%WINDIR%\Fonts"))

collect_ignore = ["firmware"]  # they need compilers: `packaging/run.py firmware` names the folder

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def qapp(qapp):
    if sys.platform == "win32":  # nor does it read collections, which hold the Chinese fonts
        from PySide6.QtGui import QFontDatabase

        for collection in Path(os.environ["QT_QPA_FONTDIR"]).glob("*.ttc"):
            QFontDatabase.addApplicationFont(str(collection))
    return qapp


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own data."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("PULSEDESK_HOME", str(home))
    return home
