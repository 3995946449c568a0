"""Sample data from virtual patients, on which the manual's examples run."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquisition.channels import PULSE_ROLES
from acquisition.files.exporting import write_csv
from acquisition.files.names import SIMULATED
from acquisition.files.storage import FileError, make_private_folder
from acquisition.recording import Recording
from acquisition.simulator.patient import VirtualPatient
from app._typed import AGE, Quantity
from resources.phrases import Phrase, UserError

_RATE_HZ = 500
_FILE_RATE_HZ = 250
_ADULT = replace(AGE, least=18, most=90)
_LENGTH = Quantity(Phrase("Duration"), "s", 1, 3600)
_SITES = ("carotid", "femoral", "radial", "brachial", "ankle", "aortic", "ppg", "ecg")
_STUDY_AGES = range(22, 80, 5)
_PRESSURE_PEOPLE = 12


def virtual_recording(sites: Sequence[str], age_years: float, seconds: float) -> Recording:
    if not sites or not set(sites) <= {*PULSE_ROLES, "ecg", "flow"}:
        raise UserError(Phrase("Choose the sites from: {sites}.", sites=" ".join(_SITES)))
    return _person(_ADULT.checked(age_years)).recording(sites, _LENGTH.checked(seconds), _RATE_HZ)


def write_samples(folder: Path) -> None:
    """`visit.csv`, and the folders `ageing` and `pressure` with their tables. Replaces nothing."""
    for name in ("visit.csv", "ageing", "pressure"):
        if (folder / name).exists():
            raise FileError(
                Phrase("{path} exists already. Choose another name.", path=folder / name)
            )
    _write(make_private_folder(folder) / "visit.csv", _person(45), ("carotid", "femoral"), 15)
    _write_ageing(make_private_folder(folder / "ageing"))
    _write_pressure(make_private_folder(folder / "pressure"))


def _person(age_years: float, seed: int = 0) -> VirtualPatient:
    """The PWV follows the reference values for a normal pressure."""
    return VirtualPatient(seed=seed, age_years=age_years, pwv_m_s=5.5 + 0.001 * age_years**2)


def _write_ageing(folder: Path) -> None:
    chance, rows = np.random.default_rng(0), []
    for number, age in enumerate(_STUDY_AGES):
        person, name = _person(age, seed=number + 1), f"subject_{number:02}.csv"
        person = replace(
            person,
            pwv_m_s=person.pwv_m_s * chance.normal(1, 0.07),
            heart_rate_bpm=chance.uniform(58, 78),
        )
        _write(folder / name, person, ("carotid", "femoral"), 12)
        path_cm = round(person.path_cm("carotid", "femoral"), 1)
        group = "AB"[number % 2]
        rows.append((name, f"s{number:02}", age, path_cm, group, round(person.pwv_m_s, 2)))
    header = ("file", "subject", "age", "distance_cm", "group", "true_pwv_m_s")
    write_csv(folder / "reference.csv", header, rows)


def _write_pressure(folder: Path) -> None:
    """Each person at rest, and later at another pressure."""
    chance, rows = np.random.default_rng(1), []
    for number in range(1, _PRESSURE_PEOPLE + 1):
        person = _person(25 + 4 * number, seed=number)
        rest = (104 + 3 * number, 66 + number)
        change = int(chance.integers(8, 20)) * (-1) ** number
        for visit, (sbp, dbp) in [
            ("rest", rest),
            ("later", (rest[0] + change, rest[1] + change // 2)),
        ]:
            now = replace(
                person, sbp_mmhg=rest[0], dbp_mmhg=rest[1], pressure_course=((0, sbp, dbp),)
            )
            _write(folder / f"p{number}_{visit}.csv", now, ("ecg", "ppg"), 20)
            rows.append((f"p{number}_{visit}.csv", f"p{number}", sbp, dbp))
    header = ("file", "subject", "sbp", "dbp")
    write_csv(folder / "cohort.csv", header, rows)
    write_csv(folder / "visits.csv", header, [rows[0], (*rows[1][:2], None, None)])


def _write(path: Path, person: VirtualPatient, sites: Sequence[str], seconds: float) -> None:
    samples = person.recording(sites, seconds, _FILE_RATE_HZ).samples
    times_s = np.arange(samples.shape[1]) / _FILE_RATE_HZ
    rows = ((*row, 1) for row in np.vstack([times_s, samples]).T.tolist())
    write_csv(path, ("time_s", *sites, SIMULATED), rows)
