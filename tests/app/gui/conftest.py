import pytest

from acquisition.clock import VirtualClock
from acquisition.files.exporting import export_csv
from acquisition.simulator.patient import VirtualPatient
from app._presentation.language import set_language
from app.archive.archive import Archive
from app.gui.window import MainWindow
from app.gui.workspace import Workspace
from tests.app.gui.desk import Desk


@pytest.fixture(autouse=True)
def fewer_frames(monkeypatch):
    """Nobody watches, and drawing would hold up the virtual clock."""
    monkeypatch.setattr("app.gui.examine.traces._FRAME_MS", 250)


@pytest.fixture
def workspace(qapp, private_home):
    with Archive(private_home / "archive") as archive:
        made = Workspace(archive, clock=VirtualClock(speed=20))
        made.settings.setValue("language", "en")
        yield made
    set_language("en")


@pytest.fixture
def open_window(qtbot, workspace):
    """Call it with the name of the page to start on."""
    windows = []

    def open_on(page="patients"):
        windows.append(MainWindow(workspace, page))
        windows[-1].resize(1366, 740)
        windows[-1].show()
        return windows[-1]

    yield open_on
    for window in windows:
        window.close()
        window.deleteLater()


@pytest.fixture
def desk(qtbot, open_window):
    return Desk(qtbot, open_window("review"))


@pytest.fixture
def plain_file(tmp_path):
    path = tmp_path / "wrist.csv"
    export_csv(path, VirtualPatient().recording(["carotid", "femoral"], 12, 250))
    return path
