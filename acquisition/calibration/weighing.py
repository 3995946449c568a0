"""A calibration with weights while it is under way: what to do next, and when to read."""

from collections.abc import Sequence

import numpy as np

from acquisition.calibration.force import (
    WEIGHTS_G,
    ForceFit,
    WeightReading,
    fit_force,
    require_up_and_down,
)
from acquisition.channels import Channel, FloatArray
from resources.phrases import Phrase

STEADY_S = 1.5
"""How long a sensor must be at rest. The reading is the mean of this time."""

_PARTS = 5  # each is a whole number of periods of 50 and of 60 Hz, so hum cancels
_STEADY_GF = 1.0
_STEADY_OF_RANGE = 0.0005
_TOP = WEIGHTS_G.index(max(WEIGHTS_G))


class Weighing:
    def __init__(self, loads_g: Sequence[float] = WEIGHTS_G[1 : _TOP + 1]) -> None:
        """`loads_g` are the totals that will rest on the sensor. Raises CalibrationError."""
        rising_g = sorted({0.0, *loads_g})
        self.loads_g = tuple(rising_g[1:])
        self.weights_g = (*rising_g, *rising_g[-2::-1])
        """At each step: up, then down."""
        require_up_and_down(np.array(self.weights_g))
        self.readings: dict[int, WeightReading] = {}
        """By position in `weights_g`."""
        self.step: int | None = 0
        """The position to read next. None once all are read."""

    @property
    def instruction(self) -> Phrase:
        """A retaken point is approached from the same side as before, or hysteresis is hidden."""
        assert self.step is not None
        weight_g, is_retake = self.weights_g[self.step], self.step in self.readings
        if self.step == 0 or (weight_g == 0 and not is_retake):
            return Phrase("Take everything off the sensor.")
        if not is_retake and self.step <= len(self.loads_g):
            return Phrase("Add weight until {weight:g} g rests on the sensor.", weight=weight_g)
        if not is_retake:
            return Phrase("Take weight off until {weight:g} g is left.", weight=weight_g)
        if self.step <= len(self.loads_g):
            return Phrase("Unload the sensor, then rest {weight:g} g on it.", weight=weight_g)
        return Phrase(
            "Load it to {most:g} g, then take off all but {weight:g} g.",
            most=self.loads_g[-1],
            weight=weight_g,
        )

    def is_steady(self, raw: FloatArray, channel: Channel) -> bool:
        """Whether the level has stopped moving. Noise is left for the fit to judge."""
        parts = np.array_split(raw, _PARTS)
        noise = float(np.median([part.std() for part in parts]))
        movement = float(np.ptp([part.mean() for part in parts]))
        return movement <= max(noise, self._tolerance(float(raw.mean()), channel))

    def take(self, reading: WeightReading) -> None:
        assert self.step is not None
        self.readings[self.step] = reading
        self.resume()

    def resume(self) -> None:
        """Go on with the first weight that has not been read."""
        self.step = next((at for at in range(len(self.weights_g)) if at not in self.readings), None)

    def fit(self) -> ForceFit:
        return fit_force([self.readings[at] for at in range(len(self.weights_g))])

    def _tolerance(self, level: float, channel: Channel) -> float:
        """In raw units. The old calibration is in doubt, so the gain comes from the new points."""
        points = [(each.weight_g, each.raw) for each in self.readings.values()]
        weight_g, raw = max([(self.weights_g[self.step or 0], level), *points])
        if weight_g and 0 in self.readings:
            return _STEADY_GF * abs(raw - self.readings[0].raw) / weight_g
        return _STEADY_OF_RANGE * float(np.ptp(channel.raw_range or (0, level)))


def direction(step: int, top_step: int = _TOP) -> Phrase:
    return Phrase("going up") if step <= top_step else Phrase("coming down")
