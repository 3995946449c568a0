"""Calibrates a finger's force sensor with weights, and sets its zero.

The limits are Pulsedesk's own, not a standard's. Percentages are of the sensor's 400 gf.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from acquisition.calibration.samples import CalibrationError, usable_samples
from acquisition.channels import Channel, FloatArray, Scale
from acquisition.press.hazards import SENSOR_LIMIT_GF
from resources.phrases import Phrase

WEIGHTS_G = (0.0, 100.0, 200.0, 300.0, 400.0, 300.0, 200.0, 100.0, 0.0)
"""The usual order in which to load the sensor: up, then down."""
HEAVIEST_G = (380.0, 500.0)
"""The heaviest load must come within 5 % of the sensor's 400 gf, and may overload it a little."""
MAX_NON_LINEARITY_PCT = 1.5
MAX_HYSTERESIS_PCT = 1.5
MAX_RESIDUAL_GF = 8.0
MAX_UNSTEADINESS_GF = 3.0
MAX_TARE_GF = 20.0

_FEWEST_WEIGHTS = 4


@dataclass(frozen=True, kw_only=True)
class WeightReading:
    """A sensor's raw output under one steady weight."""

    weight_g: float
    raw: float
    raw_sd: float = 0.0


Reading = WeightReading
"""Its released name."""


@dataclass(frozen=True, kw_only=True)
class ForceFit:
    readings: tuple[WeightReading, ...]
    """In the order taken."""
    scale: Scale
    residuals_gf: tuple[float, ...]
    """The fitted force minus the weight, for each reading."""
    non_linearity_pct: float
    """The furthest that the mean of up and down strays from the line."""
    hysteresis_pct: float
    """The largest difference between readings of one weight."""
    kind: Literal["force"] = "force"

    @property
    def unsteadiness_gf(self) -> float:
        return abs(self.scale.gain) * max(each.raw_sd for each in self.readings)

    @property
    def problems(self) -> tuple[Phrase, ...]:
        """Why it fails. Empty if it passes."""
        problems = []
        if self.non_linearity_pct > MAX_NON_LINEARITY_PCT:
            problems.append(
                Phrase(
                    "Non-linearity is {found:.1f} %, over our limit of {limit:g} %. Check each"
                    " weight, and that it rests on the sensor alone.",
                    found=self.non_linearity_pct,
                    limit=MAX_NON_LINEARITY_PCT,
                )
            )
        if self.hysteresis_pct > MAX_HYSTERESIS_PCT:
            problems.append(
                Phrase(
                    "Hysteresis is {found:.1f} %, over our limit of {limit:g} %. Check that"
                    " nothing rubs, and let each weight settle.",
                    found=self.hysteresis_pct,
                    limit=MAX_HYSTERESIS_PCT,
                )
            )
        if (worst_gf := max(map(abs, self.residuals_gf))) > MAX_RESIDUAL_GF:
            problems.append(
                Phrase(
                    "A reading lies {found:.1f} gf from the line, over our limit of {limit:g} gf.",
                    found=worst_gf,
                    limit=MAX_RESIDUAL_GF,
                )
            )
        return (*problems, *_unsteady(self.unsteadiness_gf))


@dataclass(frozen=True, kw_only=True)
class Tare:
    raw: float
    """The unloaded sensor's output, which becomes 0 gf."""
    drift_gf: float
    """What the calibration with weights makes of that output."""
    unsteadiness_gf: float
    kind: Literal["tare"] = "tare"

    @property
    def problems(self) -> tuple[Phrase, ...]:
        if abs(self.drift_gf) <= MAX_TARE_GF:
            return _unsteady(self.unsteadiness_gf)
        # A tare under load would hide that much force from the guard.
        return (
            Phrase(
                "The sensor reads {found:.0f} gf, over our limit of {limit:g} gf for a tare. Take"
                " everything off it. If nothing is on it, calibrate it with weights.",
                found=self.drift_gf,
                limit=MAX_TARE_GF,
            ),
        )


def take_reading(weight_g: float, raw: FloatArray, channel: Channel) -> WeightReading:
    """From a second or so of raw samples."""
    raw = usable_samples(raw, channel)
    return WeightReading(weight_g=weight_g, raw=float(raw.mean()), raw_sd=float(raw.std()))


def fit_force(readings: Sequence[WeightReading]) -> ForceFit:
    """The least-squares line through readings taken up to about 400 g and down again."""
    weights_g = np.array([each.weight_g for each in readings], dtype=float)
    raw = np.array([each.raw for each in readings])
    require_up_and_down(weights_g)
    slope, intercept = map(float, np.polyfit(weights_g, raw, 1))
    if not abs(slope) * SENSOR_LIMIT_GF > 1e-9 * np.abs(raw).max():
        raise CalibrationError(
            Phrase("The sensor does not respond to the weights. Check its wiring and channel.")
        )
    scale = Scale(gain=1 / slope, offset=-intercept / slope, unit="gf")
    residuals_gf = scale.apply(raw) - weights_g
    by_weight = [residuals_gf[weights_g == weight_g] for weight_g in np.unique(weights_g)]
    non_linearity_gf = max(float(abs(each.mean())) for each in by_weight)
    hysteresis_gf = max(float(np.ptp(each)) for each in by_weight)
    return ForceFit(
        readings=tuple(readings),
        scale=scale,
        residuals_gf=tuple(residuals_gf.tolist()),
        non_linearity_pct=100 * non_linearity_gf / SENSOR_LIMIT_GF,
        hysteresis_pct=100 * hysteresis_gf / SENSOR_LIMIT_GF,
    )


def measure_tare(unloaded: WeightReading, fit: ForceFit | None) -> Tare:
    """Judged against the weights, not the last tare, so that small tares cannot add up."""
    if fit is None:
        raise CalibrationError(Phrase("Calibrate this sensor with weights before you tare it."))
    return Tare(
        raw=unloaded.raw,
        drift_gf=fit.scale.gain * unloaded.raw + fit.scale.offset,
        unsteadiness_gf=abs(fit.scale.gain) * unloaded.raw_sd,
    )


def require_up_and_down(weights_g: FloatArray) -> None:
    least_g, most_g = HEAVIEST_G
    if not (weights_g.size and weights_g.min() == 0 and least_g <= weights_g.max() <= most_g):
        raise CalibrationError(
            Phrase(
                "The weights must run from 0 to 400 g. The heaviest may be from {least:g} to"
                " {most:g} g.",
                least=least_g,
                most=most_g,
            )
        )
    top = int(np.argmax(weights_g))
    both_ways = set(weights_g[: top + 1]) & set(weights_g[top:])
    if len(both_ways) < _FEWEST_WEIGHTS or 0 not in both_ways:
        raise CalibrationError(
            Phrase("Read 0 g and at least two other weights on the way up and on the way down.")
        )


def _unsteady(sd_gf: float) -> tuple[Phrase, ...]:
    if sd_gf <= MAX_UNSTEADINESS_GF:
        return ()
    return (
        Phrase(
            "A reading wavered by {found:.1f} gf, over our limit of {limit:g} gf. Let the sensor"
            " come to rest, and check it for noise.",
            found=sd_gf,
            limit=MAX_UNSTEADINESS_GF,
        ),
    )
