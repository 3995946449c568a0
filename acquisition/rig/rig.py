"""A rig in use: it hands out sources whose channels carry their roles and calibrations."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Self

from acquisition._numbering import numbered
from acquisition.calibration.book import CalibrationBook
from acquisition.channels import ARTERY_ROLES, FINGER_ROLES, Side
from acquisition.files.storage import to_plain
from acquisition.recording import Stream
from acquisition.rig.profile import Input, RigProfile
from acquisition.sources.source import SampleBlock, Source, SourceError
from resources.phrases import Phrase


class Rig:
    """Touches no device until one of its sources is opened."""

    def __init__(self, profile: RigProfile) -> None:
        self.profile = profile
        self.calibrations = CalibrationBook(profile)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def controller_url(self) -> str:
        """Empty if the rig has no press."""
        return self.profile.controller_url

    @property
    def warnings(self) -> tuple[Phrase, ...]:
        """Calibrations that are missing, failed or overdue."""
        return self.calibrations.warnings()

    def source(self, roles: Sequence[str], *, swapped: bool = False) -> Source:
        """Unopened, and good for one run. Its channels carry these roles in this order.

        `swapped` gives the roles to the inputs in reverse: the sensors lie on each other's site.
        """
        inputs = self.profile.inputs_for(roles)
        return self._labelled(inputs[::-1] if swapped else inputs, roles, numbered(roles))

    def source_of_inputs(self, inputs: Sequence[Input]) -> Source:
        """For the technician, who thinks in sensors rather than in sites."""
        sensors = [each for each in self.profile.inputs if each.kind == "pressure"]
        sites = dict(zip(sensors, ARTERY_ROLES * len(sensors), strict=False))
        roles = [sites.get(each, each.kind) for each in inputs]
        return self._labelled(inputs, roles, [each.name for each in inputs])

    def move_sensor(self, role: str, site: str) -> None:
        """The sensor opened as `role` now lies on `site`. On a real rig the operator did that."""

    def lay_wrist(self, side: Side) -> None:
        """This wrist now lies under the press. On a real rig the operator saw to that."""

    def close(self) -> None:
        """Close the source first."""

    def _labelled(
        self, inputs: Sequence[Input], roles: Sequence[str], names: Sequence[str]
    ) -> Source:
        return _Labelled(self._device(inputs, roles), partial(self._label, inputs, roles, names))

    def _device(self, inputs: Sequence[Input], roles: Sequence[str]) -> Source:
        return self.profile.description.source(self.profile, inputs)

    def _label(
        self, inputs: Sequence[Input], roles: Sequence[str], names: Sequence[str], stream: Stream
    ) -> Stream:
        if stream.simulated and self._drives_a_real_press(inputs):
            raise SourceError(
                Phrase("Simulated sensors cannot guard a real press. Leave the controller empty.")
            )
        ranges = {
            each.name: channel.raw_range
            for each, channel in zip(inputs, stream.channels, strict=True)
        }
        state = self.calibrations.in_force(ranges)
        channels = tuple(
            replace(
                channel,
                name=name,
                role=role,
                scale=state[each].scale,
                delay_ms=channel.delay_ms + state[each].delay_ms,
                sensor=each.sensor,
                high_pass_hz=state[each].high_pass_hz,
            )
            for channel, each, role, name in zip(stream.channels, inputs, roles, names, strict=True)
        )
        details = {
            "rig": self.profile.name,
            "inputs": [each.name for each in inputs],
            **stream.details,
            "skew_ms": [channel.delay_ms for channel in stream.channels],
            "calibrations": to_plain([record for each in inputs for record in state[each].records]),
            "timed_together": [
                [record.input, record.delay.reference]
                for each in state.values()
                for record in each.records
                if record.delay
            ],
            "failed_responses": [each.name for each in inputs if state[each].has_failed_response],
        }
        simulated = stream.simulated or self.profile.description.is_simulated
        return replace(stream, channels=channels, simulated=simulated, details=details)

    def _drives_a_real_press(self, inputs: Sequence[Input]) -> bool:
        url = self.profile.controller_url
        emulated = url.startswith(("socket://127.0.0.1:", "socket://localhost:"))
        return bool(url) and not emulated and any(each.kind in FINGER_ROLES for each in inputs)


class _Labelled:
    def __init__(self, device: Source, label: Callable[[Stream], Stream]) -> None:
        self._device = device
        self._label = label

    def open(self) -> Stream:
        stream = self._device.open()
        try:
            return self._label(stream)
        except BaseException:
            self.close()
            raise

    def read(self) -> SampleBlock | None:
        return self._device.read()

    def close(self) -> None:
        self._device.close()
