"""A rig's calibrations: one dated file each, never changed or deleted, and those in force."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from acquisition._devices.profile import Input, RigProfile
from acquisition._devices.titles import input_title
from acquisition.calibration._former_wiring import completed_wirings
from acquisition.calibration._response import Response
from acquisition.calibration.delay import Delay
from acquisition.calibration.force import ForceFit, Tare
from acquisition.calibration.noise import Noise
from acquisition.calibration.samples import CalibrationError
from acquisition.channels import FINGER_ROLES, Scale
from acquisition.files.storage import FileError, make_private_folder, read_json, write_json
from acquisition.home import home_folder
from resources.phrases import Phrase

_FORMAT_VERSION = 2
VALID_DAYS = 180
"""Pulsedesk's own interval. An older calibration stays in force, with a warning."""

Result = ForceFit | Tare | Delay | Noise | Response

_KINDS = ("force", "tare", "delay", "noise", "response")
_FILE_NAME = re.compile(rf"(?P<number>\d+)-(?P<kind>{'|'.join(_KINDS)})-(?P<input>.+)\.json")


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """Holds exactly one result."""

    rig: str
    input: str
    wiring: str
    """It counts only while the profile still has the input wired like this."""
    made_at: datetime
    operator: str = ""
    simulated: bool = False
    """Measured on simulated signals, so it proves nothing about a real sensor."""
    passed: bool
    force: ForceFit | None = None
    tare: Tare | None = None
    delay: Delay | None = None
    noise: Noise | None = None
    response: Response | None = None
    raw_range: tuple[float, float] | None = None
    """As the device stated it. New firmware can change it while the profile stays the same."""

    def __post_init__(self) -> None:
        if sum(getattr(self, kind) is not None for kind in _KINDS) != 1:
            raise CalibrationError(Phrase("A calibration must hold exactly one result."))

    @property
    def result(self) -> Result:
        result: Result = next(filter(None, (getattr(self, kind) for kind in _KINDS)))
        return result

    @property
    def due_at(self) -> datetime:
        return self.made_at.astimezone() + timedelta(days=VALID_DAYS)

    @property
    def is_overdue(self) -> bool:
        """A tare lasts as long as the calibration with weights that it rests on."""
        return not self.tare and self.due_at < datetime.now().astimezone()


@dataclass(frozen=True, kw_only=True)
class InForce:
    """What holds for one input now."""

    scale: Scale | None = None
    fit: ForceFit | None = None
    """Without the tare that `scale` includes."""
    delay_ms: float = 0.0
    records: tuple[Calibration, ...] = ()
    warnings: tuple[Phrase, ...] = ()
    high_pass_hz: float | None = None
    has_failed_response: bool = False


@dataclass(frozen=True)
class _BookEntry:
    kind: str
    input: str
    record: Calibration | None
    """None if its file is damaged."""

    def suits(self, raw_ranges: Mapping[str, tuple[float, float] | None]) -> bool:
        made_in = self.record.raw_range if self.record else None
        return made_in is None or raw_ranges.get(self.input) in (None, made_in)


class CalibrationBook:
    """Reads the files afresh each time, so all who have the rig open see the same."""

    def __init__(self, profile: RigProfile) -> None:
        self._profile = profile
        self._folder = home_folder() / "calibrations" / f"rig-{profile.name.casefold()}"
        self._built_in: list[_BookEntry] = []

    def add(
        self,
        sensor: Input,
        result: Result,
        *,
        operator: str = "",
        made_at: datetime | None = None,
        simulated: bool = False,
        raw_range: tuple[float, float] | None = None,
    ) -> Calibration:
        """Keep a result, passed or failed. Sources opened from now on heed it."""
        record = self._record(sensor, result, operator, made_at)
        record = replace(record, simulated=record.simulated or simulated, raw_range=raw_range)
        number = max((int(name["number"]) for name, _ in self._files()), default=0) + 1
        path = make_private_folder(self._folder) / f"{number:05d}-{result.kind}-{sensor.name}.json"
        write_json(path, record, version=_FORMAT_VERSION)
        return record

    def assume(self, results: Sequence[tuple[Input, Result]], *, operator: str) -> None:
        """Start from these, without storing them: a simulated rig is born calibrated."""
        self._built_in = [
            _BookEntry(result.kind, sensor.name, self._record(sensor, result, operator, None))
            for sensor, result in results
        ]

    def history(self) -> list[Calibration]:
        """Every stored record that can be read, oldest first."""
        return [entry.record for entry in self._stored() if entry.record]

    def latest(self) -> dict[tuple[str, str], Calibration | None]:
        """The last try as wired now, by input name and kind. None if its file is damaged."""
        return {(entry.input, entry.kind): entry.record for entry in self._as_wired()}

    def in_force(
        self, raw_ranges: Mapping[str, tuple[float, float] | None] | None = None
    ) -> dict[Input, InForce]:
        """`raw_ranges` are those that an open device states, by input name."""
        entries = [each for each in self._as_wired() if each.suits(raw_ranges or {})]
        delays_ms, delay_records = _delays_in_force(self._profile.inputs, entries)
        states: dict[Input, InForce] = {}
        for sensor in self._profile.inputs:
            own = [entry for entry in entries if entry.input == sensor.name]
            state = (
                _force_in_force(sensor, own)
                if sensor.kind in FINGER_ROLES
                else _response_in_force(sensor, own)
            )
            measured = [record for record in delay_records if record.input == sensor.name]
            records = (*state.records, *measured)
            state = replace(state, delay_ms=delays_ms[sensor.name], records=records)
            states[sensor] = replace(
                state, warnings=(*state.warnings, *_record_warnings(sensor, state, own))
            )
        return states

    def warnings(self) -> tuple[Phrase, ...]:
        return tuple(warning for state in self.in_force().values() for warning in state.warnings)

    def _record(
        self, sensor: Input, result: Result, operator: str, made_at: datetime | None
    ) -> Calibration:
        if isinstance(result, Delay) and result.reference == sensor.name:
            raise ValueError("a delay belongs to the second of the two inputs")
        held: dict[str, Any] = {result.kind: result}
        return Calibration(
            rig=self._profile.name,
            input=sensor.name,
            wiring=self._wiring(sensor),
            made_at=made_at or datetime.now().astimezone().replace(microsecond=0),
            operator=operator,
            simulated=self._profile.description.is_simulated,
            passed=not result.problems,
            **held,
        )

    def _wiring(self, sensor: Input) -> str:
        return self._profile.description.wiring_of(self._profile, sensor)

    def _files(self) -> list[tuple[re.Match[str], Path]]:
        """In the order of their numbers, which a wrongly set clock cannot upset."""
        named = [(_FILE_NAME.fullmatch(path.name), path) for path in self._folder.glob("*.json")]
        files = [(name, path) for name, path in named if name]
        return sorted(files, key=lambda file: int(file[0]["number"]))

    def _stored(self) -> list[_BookEntry]:
        return [
            _BookEntry(name["kind"], name["input"], _read(path)) for name, path in self._files()
        ]

    def _as_wired(self) -> list[_BookEntry]:
        wirings = {sensor.name: self._wiring(sensor) for sensor in self._profile.inputs}
        entries = [*self._built_in, *self._stored()]
        stored = {each.record.wiring for each in entries if each.record}
        completed = completed_wirings(self._folder, stored, wirings.values())
        return [
            each
            for each in entries
            if each.record is None
            or completed.get(each.record.wiring, each.record.wiring) == wirings.get(each.input)
        ]


def _read(path: Path) -> Calibration | None:
    try:
        return read_json(path, Calibration, version=_FORMAT_VERSION)
    except FileError:
        return None


def _passed(entries: Sequence[_BookEntry], kind: str) -> list[Calibration]:
    records = (entry.record for entry in entries if entry.kind == kind)
    return [record for record in records if record and record.passed]


def _force_in_force(sensor: Input, entries: Sequence[_BookEntry]) -> InForce:
    """Only the latest try counts: a sensor that has since failed must not press on a wrist."""
    latest = max((at for at, entry in enumerate(entries) if entry.kind == "force"), default=0)
    since = entries[latest:]
    weighed = _passed(since, "force")
    if not weighed or (fit := weighed[0].force) is None:
        warning = Phrase(
            "{input}: the force sensor has no valid calibration, so it cannot press. Calibrate it"
            " with weights.",
            input=input_title(sensor.name),
        )
        return InForce(warnings=(warning,))
    tared = _passed(since, "tare")[-1:]
    scale = fit.scale
    if tared and tared[0].tare:
        scale = replace(scale, offset=-scale.gain * tared[0].tare.raw)
    return InForce(scale=scale, fit=fit, records=(*weighed, *tared))


def _response_in_force(sensor: Input, entries: Sequence[_BookEntry]) -> InForce:
    """The latest corner that passed holds, but a later failure is told."""
    tries = [each.record for each in entries if each.record and each.record.response]
    passed = _passed(entries, "response")[-1:]
    measured = passed[0].response if passed else None
    state = InForce(
        high_pass_hz=measured.high_pass_hz if measured else sensor.high_pass_hz,
        records=tuple(passed),
    )
    if not tries or tries[-1].passed:
        return state
    warning = Phrase(
        "{input}: it failed its response test, so times and shapes measured with it may be wrong.",
        input=input_title(sensor.name),
    )
    return replace(state, has_failed_response=True, warnings=(warning,))


def _delays_in_force(
    sensors: Sequence[Input], entries: Sequence[_BookEntry]
) -> tuple[dict[str, float], list[Calibration]]:
    """Newest first, each measurement ties two groups of inputs that are not yet tied together."""
    delays_ms = {sensor.name: sensor.delay_ms for sensor in sensors}
    groups = {name: {name} for name in delays_ms}
    used = []
    for record in reversed(_passed(entries, "delay")):
        delay, group = record.delay, groups[record.input]
        if delay and delay.reference in groups and delay.reference not in group:
            shift_ms = delays_ms[delay.reference] + delay.delay_ms - delays_ms[record.input]
            delays_ms |= {name: delays_ms[name] + shift_ms for name in group}
            tied = group | groups[delay.reference]
            groups |= dict.fromkeys(tied, tied)
            used.append(record)
    return delays_ms, used


def _record_warnings(
    sensor: Input, state: InForce, entries: Sequence[_BookEntry]
) -> Iterator[Phrase]:
    if overdue := [record for record in state.records if record.is_overdue]:
        yield Phrase(
            "{input}: the calibration made on {date} is overdue. Calibrate it again.",
            input=input_title(sensor.name),
            date=overdue[0].made_at.date().isoformat(),
        )
    if any(entry.record is None for entry in {entry.kind: entry for entry in entries}.values()):
        yield Phrase(
            "{input}: the latest calibration file cannot be read. Calibrate it again.",
            input=input_title(sensor.name),
        )
