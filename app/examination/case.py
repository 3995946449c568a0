"""One recording with all that is shown about it: its results, its patient and its series."""

from dataclasses import dataclass, replace
from pathlib import Path

from acquisition.channels import FINGER_ROLES
from acquisition.files.importing import read_recording, session_folder
from acquisition.files.session import is_session
from acquisition.files.storage import FileError
from acquisition.recording import Recording
from analysis._references import Limit
from analysis.band_energy import AgeRow, radial_age_row
from analysis.blood_pressure.estimate import Basis, Estimate
from analysis.norms import NormPlacement, place_pwv
from app.archive.patient import PATIENT_FILE, Patient, read_patient
from app.examination.series import Series, series_of
from app.pipeline._references import Comparison, central_comparisons, pwv_limits
from app.pipeline.catalogue import MEASURES
from app.pipeline.cautions import cautions
from app.pipeline.grades import worst
from app.pipeline.results import Results
from app.pipeline.run import analyze
from app.pipeline.values import Value, value_of

_TOPICS = {
    "pwv": "pwv",
    "pwv_gated": "pwv",
    "radial": "sphygmogram",
    "press": "hold_down",
    "pressure": "blood_pressure",
}


@dataclass(frozen=True, eq=False)
class Case:
    path: Path
    """The session's folder, or the imported file."""
    recording: Recording
    results: Results
    patient: Patient | None
    series: Series | None

    @property
    def topic(self) -> str:
        """What the recording is mainly about. For an imported one, what its channels suggest."""
        context, results = self.recording.context, self.results
        if context.examination:
            return _TOPICS[context.examination]
        if context.press_steps:
            return "hold_down"
        if "pwv" in results.sources:
            return "pwv"
        return "blood_pressure" if results.blood_pressure else "sphygmogram"

    @property
    def subject_name(self) -> str:
        """The patient's name, or else that of the recording."""
        return self.patient.name if self.patient else self.path.resolve().name

    @property
    def has_repeats(self) -> bool:
        return self.series is not None and self.series.summary.count > 1

    @property
    def reported_pwv_m_s(self) -> float | None:
        """That of the repeated readings together, if there are such."""
        if self.series:
            return self.series.summary.reported
        return self.results.pwv.pwv_m_s if self.results.pwv else None

    @property
    def reported_pwv(self) -> Value | None:
        """With the worst quality among the readings that it rests on."""
        if not self.series:
            return value_of(self.results, "pwv_m_s")
        quality = worst(each.quality for each in self.series.readings)
        return Value(MEASURES["pwv_m_s"], "", self.series.summary.reported, "m/s", quality)

    @property
    def pwv_limits(self) -> list[Limit]:
        """The consensus threshold, then the healthy 90th centile for this age."""
        return [
            *pwv_limits(self.results, self.reported_pwv, self.recording.context.age_years).values()
        ]

    @property
    def central_comparisons(self) -> dict[str, Comparison]:
        """A session from before the sex was stored takes its patient's."""
        context = self.recording.context
        if self.patient and not context.sex:
            context = replace(context, sex=self.patient.sex)
        return central_comparisons(self.results, context)

    @property
    def placement(self) -> NormPlacement | None:
        """Of the reported PWV, which may fall elsewhere than this one reading does."""
        context, pwv_m_s = self.recording.context, self.reported_pwv_m_s
        if not (self.pwv_limits and pwv_m_s and context.age_years):
            return None
        cuff = [(each.sbp_mmhg, each.dbp_mmhg) for each in context.cuff_readings]
        return place_pwv(pwv_m_s, context.age_years, *(cuff[-1] if cuff else ()))

    @property
    def estimate(self) -> Estimate | None:
        """None if it only repeats the cuff reading, unless its trend is what was examined."""
        estimate = self.results.blood_pressure
        is_echo = estimate and estimate.basis is Basis.OWN_CUFF and self.topic != "blood_pressure"
        return None if is_echo else estimate

    @property
    def cautions(self) -> list[str]:
        return cautions(self.recording, replace(self.results, blood_pressure=self.estimate))

    @property
    def radial_reference(self) -> AgeRow | None:
        """The bands of people of this age, which hold for the wrist only."""
        age_years, channels = self.recording.context.age_years, self.results.channels.values()
        roles = {channel.signal.role for channel in channels if channel.bands}
        if age_years is None or roles.isdisjoint(["radial", *FINGER_ROLES]):
            return None
        return radial_age_row(age_years)


def read_case(path: Path) -> Case:
    """From a session or any file that can be imported. Raises FileError."""
    recording = read_recording(path)
    return case_of(session_folder(path) or path, recording, analyze(recording))


def case_of(path: Path, recording: Recording, results: Results) -> Case:
    """Looks around a session for its patient and for the other readings of its series."""
    if not is_session(path):
        return Case(path, recording, results, None, None)
    return Case(path, recording, results, _patient_in(path.resolve().parent), series_of(path))


def _patient_in(folder: Path) -> Patient | None:
    if not (folder / PATIENT_FILE).is_file():
        return None
    try:
        return read_patient(folder)
    except FileError:
        return Patient(code=folder.name, name=folder.name)
