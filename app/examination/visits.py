"""A patient's sessions with their numbers, and each measure's course over the visits."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from statistics import median

from acquisition.files.storage import FileError
from analysis.arrival import Method
from analysis.basics import Quality
from app.archive.archive import Archive
from app.archive.sessions import StoredSession
from app.examination._reference_bands import ReferenceBand, central_site, reference_band
from app.examination._visit import Measured, Visit, on_side, visits_of
from app.examination.plan import CAROTID_FEMORAL
from app.pipeline.catalogue import MEASURES, SIGNAL_UNIT
from app.pipeline.derived import session_values
from app.pipeline.grades import worst
from app.pipeline.labels import ROLE_LABELS
from app.pipeline.values import Value
from app.progress import Progress, unwatched
from resources.phrases import Phrase

__all__ = ["Measured", "Trend", "measured_sessions", "trends"]

_ABOUT_THE_RECORDING = ("path_cm", "pwv_beats", "transit_sd_ms", "rise_time_beats")


@dataclass(frozen=True)
class Trend:
    title: Phrase
    example: Value
    """The latest visit's figure, for the measure's meaning, unit and remarks."""
    points: dict[date, float]
    """The median of each visit's readings."""
    bands: dict[date, ReferenceBand] = field(default_factory=dict)
    """For the patient's age on each of those days."""
    caution: Phrase | None = None


@dataclass(frozen=True)
class VisitFigure:
    """What a visit gives for one measure at one site."""

    value: Value
    session: StoredSession
    """The latest of those behind it."""


def measured_sessions(
    archive: Archive, code: str, progress: Progress = unwatched
) -> list[Measured]:
    """Oldest first."""
    return measure_all(archive.sessions(code), progress)


def measure_all(
    sessions: Sequence[StoredSession], progress: Progress = unwatched
) -> list[Measured]:
    measured = []
    for done, session in enumerate(sessions):
        progress(done, len(sessions))
        try:
            measured.append(Measured(session, session_values(session.folder)))
        except FileError as error:
            measured.append(Measured(session, [], error.reason))
    return measured


def figures_of(visit: Visit) -> dict[Phrase, VisitFigure]:
    """By title: the median of the day's readings, without poor ones and fragments."""
    readings: dict[Phrase, list[VisitFigure]] = defaultdict(list)
    for each in visit.readings:
        for value in () if each.is_fragment else each.values:
            if _is_comparable(value, each.session):
                readings[_title(value, each.session)].append(VisitFigure(value, each.session))
    return {title: _median_of(figures) for title, figures in readings.items()}


def trends(sessions: list[Measured], *, sex: str = "") -> list[Trend]:
    """Simulated visits are left out once there is a real one. `sex` is the patient's."""
    visits = visits_of(sessions)
    courses: dict[Phrase, dict[date, VisitFigure]] = defaultdict(dict)
    for visit in [each for each in visits if not each.is_simulated] or visits:
        if day := visit.day:
            for title, figure in figures_of(visit).items():
                courses[title][day] = figure
    found = [_trend(title, dict(sorted(days.items())), sex) for title, days in courses.items()]
    return sorted(found, key=lambda trend: list(MEASURES).index(trend.example.measure.key))


def has_mixed_rules(figures: Sequence[VisitFigure]) -> bool:
    """Whether these are velocities whose distances were measured by different rules."""
    tapes = [each.session.context.distance for each in figures]
    is_velocity = figures[0].value.measure.key == "pwv_m_s"
    return is_velocity and len({tape.rule for tape in tapes if tape}) > 1


def _trend(title: Phrase, days: dict[date, VisitFigure], sex: str) -> Trend:
    figures = list(days.values())
    mixed = Phrase("The distance was not measured by the same rule at every visit.")
    bands = {day: reference_band(each.value, each.session, sex) for day, each in days.items()}
    return Trend(
        title,
        figures[-1].value,
        {day: each.value.number for day, each in days.items() if each.value.number is not None},
        {day: band for day, band in bands.items() if band},
        mixed if has_mixed_rules(figures) else None,
    )


def _median_of(figures: list[VisitFigure]) -> VisitFigure:
    values = [each.value for each in figures]
    number = median(each.number for each in values if each.number is not None)
    quality = worst(each.quality for each in values)
    return VisitFigure(replace(values[-1], number=number, quality=quality), figures[-1].session)


def _is_comparable(value: Value, session: StoredSession) -> bool:
    measure = value.measure
    if value.number is None or value.quality == Quality.POOR or value.is_calibration:
        return False
    if measure.section == "blood_pressure" and session.context.examination != "pressure":
        return False
    depends_on_gain = SIGNAL_UNIT in measure.unit
    return not (depends_on_gain or measure.key in _ABOUT_THE_RECORDING)


def path_of(session: StoredSession) -> tuple[Phrase, Phrase]:
    """The names of the two sites that its velocity is between."""
    sites = CAROTID_FEMORAL if set(CAROTID_FEMORAL) <= set(session.sites) else session.sites
    return ROLE_LABELS[sites[0]], ROLE_LABELS[sites[-1]]


def _title(value: Value, session: StoredSession) -> Phrase:
    """Values from different sites, sides or timing methods are different measures."""
    measure = value.measure
    if value.channel or measure.section == "blood_pressure" or not session.sites:
        title = value.title
    elif measure.section == "pwv":
        near, far = path_of(session)
        title = Phrase("{measure} ({near} → {far})", measure=measure.label, near=near, far=far)
        if (method := Method(session.context.timing_method or "tangent")) != "tangent":
            title = Phrase("{title}, {method}", title=title, method=method.phrase)
    else:
        site = ROLE_LABELS[central_site(session)]
        title = Phrase("{measure} ({site})", measure=measure.label, site=site)
    # The central pulse and the velocity are the whole body's, whichever side they are taken from.
    return on_side(title, session) if value.channel else title
