"""Virtual people for the simulated rig, and a demo archive with their earlier visits."""

import random
import zlib
from dataclasses import replace
from datetime import date, datetime, timedelta

from acquisition.files.session import write_session
from acquisition.recording import CuffReading, Distance, Examination, PulseFinding
from acquisition.rig.profile import SIMULATED
from acquisition.simulator._staircase import pressed_recording
from acquisition.simulator.patient import VirtualPatient
from acquisition.simulator.wrist import Wrist
from app import __version__
from app.archive.archive import Archive
from app.archive.patient import Patient
from app.examination._wrists import SIDES
from app.examination.plan import CAROTID_FEMORAL, Plan
from app.progress import Progress, unwatched

_PEOPLE = (
    Patient(name="Virtual patient C", birth_date=date(1953, 2, 11), sex="male", height_cm=171),
    Patient(name="虚拟患者乙", birth_date=date(2000, 9, 30), sex="female", height_cm=162),
    Patient(name="Virtual patient A", birth_date=date(1972, 5, 14), sex="female", height_cm=168),
)
_VISITS_DAYS_AGO = (730, 365, 6)
_VISIT: tuple[Examination, ...] = ("pwv", "pwv", "radial", "pressure")
_UNLIKE_WRISTS = _PEOPLE[-1].name  # her right pulse floats, and is the stronger
_FINDINGS = {"left": ("deep", "thready"), "right": ("floating",)}
VOLUNTEERS = 20
_STUDY: tuple[tuple[int, tuple[Examination, ...]], ...] = (
    (32, ("pwv", "pressure")),
    (31, ("pressure",)),
    (30, ("pressure",)),
)


def virtual_twin(patient: Patient | None, on: date | None = None) -> VirtualPatient:
    """Who lies on the simulated couch: someone of this patient's age, the same every time."""
    if patient is None:
        return VirtualPatient()
    seed = zlib.crc32(patient.name.encode()) % 1000
    born = patient.birth_date
    age = min(max(((on or date.today()) - born).days / 365.25, 18), 90) if born else 45
    left = Wrist.varied(seed)
    depth, strength = (0.36, 1.4) if patient.name == _UNLIKE_WRISTS else (0.95, 1.05)
    return VirtualPatient(
        seed=seed,
        age_years=age,
        heart_rate_bpm=62 + seed % 13,
        pwv_m_s=5.4 + 0.001 * age**2,
        sbp_mmhg=round(102 + 0.45 * age),
        dbp_mmhg=round(68 + 0.2 * age),
        left_wrist=left,
        right_wrist=left.scaled(depth=depth, strength=strength),
    )


def true_cuff(twin: VirtualPatient) -> CuffReading:
    return CuffReading(sbp_mmhg=twin.sbp_mmhg, dbp_mmhg=twin.dbp_mmhg)


def true_distance(twin: VirtualPatient, sites: tuple[str, str] = CAROTID_FEMORAL) -> Distance:
    path_cm = twin.path_cm(*sites)
    if sites == CAROTID_FEMORAL:
        return Distance(measured_cm=round(path_cm / 0.8, 1), rule="direct")
    return Distance(measured_cm=round(path_cm, 1))


def furnish(archive: Archive) -> Patient:
    """Fill an empty archive, and name the patient to begin with."""
    if not archive.search(limit=1):
        for number, person in enumerate(_PEOPLE, 1):
            patient = archive.save_patient(replace(person, record_number=f"DEMO-{number}"))
            for days_ago in _VISITS_DAYS_AGO:
                _add_visit(archive, patient, days_ago)
            if person.name == _UNLIKE_WRISTS:
                _add_wrists(archive, patient, _VISITS_DAYS_AGO[-1])
            archive.reindex(patient.code)
    return (archive.search(_PEOPLE[-1].name) or archive.search())[0].patient


def add_volunteers(archive: Archive, progress: Progress = unwatched) -> None:
    """Enough virtual people for a study and a pressure model. Each is added only once."""
    for number in range(1, VOLUNTEERS + 1):
        progress(number - 1, VOLUNTEERS)
        person = Patient(
            name=f"Virtual volunteer {number:02}",
            birth_date=date(2006 - 3 * number, 6, 15),
            sex="female" if number % 2 else "male",
            record_number=f"STUDY-{number:02}",
        )
        if archive.possible_duplicates(person):
            continue
        patient, chance = archive.save_patient(person), random.Random(number)
        for days_ago, kinds in _STUDY:
            _add_visit(archive, patient, days_ago, kinds, chance.uniform(-15, 20))
        archive.reindex(patient.code)


def _add_wrists(archive: Archive, patient: Patient, days_ago: int) -> None:
    day = datetime.now() - timedelta(days=days_ago)
    twin = virtual_twin(patient, day.date())
    for order, side in enumerate(SIDES):
        started_at = day.replace(hour=9, minute=40 + 3 * order, second=0, microsecond=0)
        started_at = started_at.astimezone()
        recording = pressed_recording(replace(twin, seed=twin.seed + order), side, 250.0)
        recording = recording.with_context(
            started_at=started_at,
            patient_code=patient.code,
            age_years=patient.age_years(day.date()),
            sex=patient.sex,
            operator="Demo",
            series=f"wrists-{days_ago}",
            findings=(PulseFinding(pulses=_FINDINGS[side]),),
            software_version=__version__,
        )
        stream = replace(recording.stream, details={"rig": SIMULATED.name})
        folder = archive.new_session_folder(patient.code, started_at, "press")
        write_session(folder, replace(recording, stream=stream))


def _add_visit(
    archive: Archive,
    patient: Patient,
    days_ago: int,
    kinds: tuple[Examination, ...] = _VISIT,
    rise_mmhg: float = 0.0,
) -> None:
    """`rise_mmhg` is how far the systolic pressure is above the person's usual one."""
    day = datetime.now() - timedelta(days=days_ago)
    arrived_at = day.replace(hour=9, minute=30, second=0, microsecond=0).astimezone()
    twin = virtual_twin(patient, day.date())
    sbp, dbp = round(twin.sbp_mmhg + rise_mmhg), round(twin.dbp_mmhg + rise_mmhg / 2)
    if rise_mmhg:
        twin = replace(twin, pressure_course=((0.0, sbp, dbp),))
    for order, kind in enumerate(kinds):
        started_at = arrived_at + timedelta(minutes=2 * order)
        that_day = replace(twin, seed=twin.seed + days_ago + order)
        recording = that_day.recording(Plan(kind=kind).roles, 14, 500.0).with_context(
            examination=kind,
            started_at=started_at,
            patient_code=patient.code,
            age_years=patient.age_years(day.date()),
            sex=patient.sex,
            operator="Demo",
            series=f"visit-{days_ago}" if kind == "pwv" else "",
            distance=true_distance(twin) if kind == "pwv" else None,
            cuff_readings=(CuffReading(sbp_mmhg=sbp, dbp_mmhg=dbp),),
            software_version=__version__,
        )
        stream = replace(recording.stream, details={"rig": SIMULATED.name})
        recording = replace(recording, stream=stream, samples=recording.samples.round(4))
        write_session(archive.new_session_folder(patient.code, started_at, kind), recording)
