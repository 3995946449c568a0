"""Opens the workstation."""

import gc
import sys
from contextlib import ExitStack
from importlib.resources import files

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

from acquisition.home import archive_folder
from app._presentation.language import tr
from app._termination import on_termination
from app.archive.archive import Archive
from app.demo.patients import furnish
from app.gui.errors import errors_handled
from app.gui.welcome.page import is_first_run
from app.gui.window import MainWindow, apply_looks
from app.gui.workspace import Workspace
from resources.phrases import UserError


def open_workstation(*, demo: bool = False) -> int:
    """Runs until the window is closed, and gives the exit status."""
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Pulsedesk")
    application.setDesktopFileName("pulsedesk")
    application.setWindowIcon(QIcon(str(files("resources") / "icons" / "pulsedesk.svg")))
    with ExitStack() as stack:
        try:
            archive = stack.enter_context(Archive(archive_folder()))
        except UserError as error:
            print(error.reason, file=sys.stderr)
            apply_looks()
            QMessageBox.warning(None, "Pulsedesk", tr(error.reason))
            return 1
        workspace = Workspace(archive, demo=demo)
        stack.enter_context(errors_handled(workspace))
        stack.callback(workspace.bench.close)
        if demo:
            archive.operator = archive.operator or "Demo"
            workspace.select_patient(furnish(archive))
        first_page = "examine" if demo else "welcome" if is_first_run(archive) else "patients"
        window = MainWindow(workspace, first_page)
        stack.enter_context(on_termination(application.quit))
        application.aboutToQuit.connect(window.close)
        window.show()
        gc.freeze()  # a full collection of all that is loaded would stall the press guard
        return application.exec()
