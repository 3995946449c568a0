"""Gives the live pressure estimate the patient's earlier cuff readings and the model in use."""

from collections.abc import Callable

from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.model import Model
from app.examination.cuff_history import earlier_calibrations
from app.examination.live import LiveAnalysis
from app.gui.kit.tasks import Task
from app.gui.workspace import Workspace
from app.pipeline.pressure import make_basis
from app.pressure.models import model_in_use

_Found = tuple[list[CuffCalibration], Model | None]


def load_basis(
    workspace: Workspace, analysis: LiveAnalysis, simulated: bool, on_loaded: Callable[[], object]
) -> Task:
    archive, code = workspace.archive, workspace.patient.code if workspace.patient else ""

    def load(_: object) -> _Found:
        earlier = earlier_calibrations(archive, code, simulated=simulated) if code else []
        return earlier, model_in_use()

    def use(found: _Found) -> None:
        analysis.rest_on(*found)
        on_loaded()

    return workspace.tasks.run("", load, use)


def stored_basis(analysis: LiveAnalysis | None) -> dict[str, object]:
    """The same, as a session keeps it."""
    if analysis and (analysis.earlier or analysis.model):
        return make_basis(analysis.earlier, analysis.model)
    return {}
