"""How each input's calibrations stand, at a glance."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from acquisition._devices.profile import Input, RigProfile
from acquisition.calibration.book import Calibration, CalibrationBook, InForce
from acquisition.channels import FINGER_ROLES
from resources.phrases import Phrase


@dataclass(frozen=True)
class Standing:
    level: Literal["good", "fair", "poor", "none"]
    state: Phrase
    detail: Phrase | None = None


@dataclass(frozen=True)
class RigRecords:
    """A rig's calibration book, as it was when read."""

    profile: RigProfile
    book: CalibrationBook
    in_force: Mapping[Input, InForce]
    latest: Mapping[tuple[str, str], Calibration | None]
    history: tuple[Calibration, ...]

    @property
    def records_in_force(self) -> list[Calibration]:
        return [record for state in self.in_force.values() for record in state.records]

    def inputs_for(self, kind: str) -> tuple[Input, ...]:
        """Those that this kind of calibration applies to."""
        inputs = self.profile.inputs
        if kind in ("force", "tare"):
            return tuple(each for each in inputs if each.kind in FINGER_ROLES)
        if kind == "response":
            return tuple(each for each in inputs if each.kind not in FINGER_ROLES)
        return () if kind == "delay" and len(inputs) < 2 else inputs

    def held(self, sensor: Input, kind: str) -> Calibration | None:
        """The record of this kind that is in force."""
        records = self.in_force[sensor].records
        return next((record for record in records if record.result.kind == kind), None)

    def standing(self, sensor: Input, kind: str) -> Standing:
        key, held = (sensor.name, kind), self.held(sensor, kind)
        latest = self.latest.get(key)
        if key in self.latest and latest is None:
            return Standing("poor", Phrase("Unreadable"), Phrase("Measure it again"))
        if latest and not latest.passed:
            return _failed(latest, held)
        if record := (latest if kind == "noise" else held):
            return self._passed(record)
        return self._unmeasured(sensor, kind)

    def _passed(self, record: Calibration) -> Standing:
        state = Phrase("Passed") if record.noise else Phrase("In force")
        if record not in self.history:
            return Standing("good", state, Phrase("Built into the simulator"))
        made, due = record.made_at.date(), record.due_at.date()
        if record.tare:
            return Standing("good", state, Phrase("Made {made}", made=made))
        dates = Phrase("{made}, due {due}", made=made, due=due)
        return (
            Standing("fair", Phrase("Overdue"), dates)
            if record.is_overdue
            else Standing("good", state, dates)
        )

    def _unmeasured(self, sensor: Input, kind: str) -> Standing:
        if kind == "force":
            return Standing("poor", Phrase("Not calibrated"), Phrase("It cannot press"))
        if kind == "tare" and self.held(sensor, "force"):
            return Standing("none", Phrase("Not tared"), Phrase("Zero is from the weights"))
        if kind == "response" and sensor.high_pass_hz is not None:
            assumed = Phrase("Corner taken as {corner:g} Hz", corner=sensor.high_pass_hz)
            return Standing("none", Phrase("Not measured"), assumed)
        if kind != "delay":
            return Standing("none", Phrase("Not measured"))
        if any(
            each.delay and each.delay.reference == sensor.name for each in self.records_in_force
        ):
            return Standing("good", Phrase("Reference"), Phrase("Another is timed against it"))
        assumed = Phrase("Taken as {delay:g} ms", delay=sensor.delay_ms)
        return Standing("none", Phrase("Not measured"), assumed)


def read_records(profile: RigProfile) -> RigRecords:
    """Opens no device."""
    book = CalibrationBook(profile)
    if simulate := profile.description.simulated_rig:
        with simulate(profile) as rig:
            book = rig.calibrations  # with those that it is born with
    return RigRecords(profile, book, book.in_force(), book.latest(), tuple(book.history()))


def _failed(record: Calibration, held: Calibration | None) -> Standing:
    made = record.made_at.date()
    if record.force:
        detail = Phrase("{made}; it cannot press", made=made)
    elif held:
        detail = Phrase("{made}; {before} still holds", made=made, before=held.made_at.date())
    else:
        detail = Phrase("Made {made}", made=made)
    return Standing("poor", Phrase("Failed"), detail)
