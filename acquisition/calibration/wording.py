"""A calibration in words, the same on the screen and on paper."""

import math
from dataclasses import dataclass

from acquisition._devices.titles import input_title
from acquisition.calibration import _response, delay, force
from acquisition.calibration.book import Calibration, Result
from resources.phrases import Phrase

KIND_TITLES = {
    "force": Phrase("Weights"),
    "tare": Phrase("Tare"),
    "delay": Phrase("Channel delay"),
    "response": Phrase("Response"),
    "noise": Phrase("Noise and hum"),
}
METHODS = {
    "force": Phrase(
        "Weights were rested on the sensor from 0 to about 400 g and down again, and a"
        " least-squares line was fitted. Non-linearity is the furthest that the mean of up and down"
        " strays from the line. Hysteresis is the largest difference between up and down."
    ),
    "tare": Phrase(
        "The unloaded sensor was read, and that reading becomes 0 gf. The shift is from the zero"
        " that was found with weights."
    ),
    "delay": Phrase(
        "One signal was put on both inputs, and their slopes were cross-correlated in three parts."
        " The spread is between the parts. A multiplexer's skew is left out, and is corrected in"
        " each recording."
    ),
    "response": Phrase(
        "Steps were put on one input while the others were idle. The high-pass corner is that of"
        " the first-order decay that fits best between the steps, and the misfit is what it leaves"
        " over. The bandwidth is 0.35 divided by the rise time from 10 to 90 %. Crosstalk is the"
        " largest share of the steps that shows on another input."
    ),
    "noise": Phrase(
        "The idle input was recorded, and a steady drift taken out. Hum is the mains frequency with"
        " its second and third harmonics, and noise is the rest."
    ),
}
VERDICTS = {True: Phrase("Passed"), False: Phrase("Failed")}
OWN_LIMITS = Phrase("The limits are Pulsedesk's own, not a standard's.")


@dataclass(frozen=True)
class Figure:
    name: Phrase
    found: str
    limit: str
    passed: bool


def state(record: Calibration, is_in_force: bool) -> Phrase:
    if not record.passed or record.noise:
        return VERDICTS[record.passed]
    if not is_in_force:
        return Phrase("Passed, no longer in force")
    return Phrase("In force, but overdue") if record.is_overdue else Phrase("Passed, in force")


def reading_text(reading: force.WeightReading) -> str:
    """To the decimal place that its wavering warrants."""
    decimals = min(max(-math.floor(math.log10(reading.raw_sd or 1)), 0), 6)
    return f"{reading.raw:.{decimals}f} ± {reading.raw_sd:.{decimals}f}"


def figures(result: Result) -> list[Figure]:
    """Everything that decides whether it passes."""
    match result:
        case force.ForceFit():
            return [
                _at_most(
                    Phrase("Non-linearity"),
                    result.non_linearity_pct,
                    force.MAX_NON_LINEARITY_PCT,
                    "%",
                ),
                _at_most(
                    Phrase("Hysteresis"), result.hysteresis_pct, force.MAX_HYSTERESIS_PCT, "%"
                ),
                _within(
                    Phrase("Largest residual"),
                    max(result.residuals_gf, key=abs),
                    force.MAX_RESIDUAL_GF,
                    "gf",
                ),
                _unsteadiness(result),
            ]
        case force.Tare():
            shift = _within(Phrase("Zero shift"), result.drift_gf, force.MAX_TARE_GF, "gf")
            return [shift, _unsteadiness(result)]
        case delay.Delay():
            correlation = Figure(
                Phrase("Correlation"),
                f"{result.correlation:.3f}",
                f"≥ {delay.MIN_CORRELATION:g}",
                result.correlation >= delay.MIN_CORRELATION,
            )
            if not correlation.passed:  # the lag between unlike signals means nothing
                return [correlation]
            return [
                _within(Phrase("Delay"), result.delay_ms, delay.MAX_DELAY_MS, "ms"),
                _at_most(Phrase("Spread"), result.spread_ms, delay.MAX_SPREAD_MS, "ms"),
                correlation,
            ]
        case _response.Response():
            return _response_figures(result)
    return [
        _at_most(name, rms, result.limit_rms, result.unit, ".3g")
        for name, rms in [
            (Phrase("Noise, RMS"), result.noise_rms),
            (Phrase("Hum at {mains} Hz, RMS", mains=result.mains_hz), result.hum_rms),
        ]
    ]


def meaning(result: Result) -> Phrase | None:
    """What the figures alone do not tell."""
    if isinstance(result, force.ForceFit):
        return Phrase(
            "Force in gf = {gain:.6g} × reading {sign} {offset:.5g}. Percentages are of 400 gf.",
            gain=result.scale.gain,
            sign="−" if result.scale.offset < 0 else "+",
            offset=abs(result.scale.offset),
        )
    if isinstance(result, delay.Delay):
        return Phrase(
            "Compared with: {reference}. A positive delay means later than that input.",
            reference=input_title(result.reference),
        )
    if isinstance(result, _response.Response):
        return Phrase(
            "A corner of 0 Hz means that a steady signal holds. The bandwidth found cannot exceed"
            " 0.44 of the sample rate."
        )
    return None


def _response_figures(result: _response.Response) -> list[Figure]:
    found = [
        _at_most(Phrase("High-pass corner"), result.high_pass_hz, _response.MAX_CORNER_HZ, "Hz"),
        _at_most(Phrase("Misfit"), result.misfit_pct, _response.MAX_MISFIT_PCT, "%"),
        Figure(
            Phrase("Bandwidth"),
            f"{result.bandwidth_hz:.0f} Hz",
            f"≥ {_response.MIN_BANDWIDTH_HZ:g} Hz",
            result.bandwidth_hz >= _response.MIN_BANDWIDTH_HZ,
        ),
    ]
    if (crosstalk_pct := result.crosstalk_pct) is not None:
        found.append(_at_most(Phrase("Crosstalk"), crosstalk_pct, _response.MAX_CROSSTALK_PCT, "%"))
    return found


def _unsteadiness(result: force.ForceFit | force.Tare) -> Figure:
    return _at_most(Phrase("Wavering, SD"), result.unsteadiness_gf, force.MAX_UNSTEADINESS_GF, "gf")


def _at_most(name: Phrase, found: float, limit: float, unit: str, form: str = ".2f") -> Figure:
    return Figure(name, f"{found:{form}} {unit}", f"≤ {limit:.3g} {unit}", found <= limit)


def _within(name: Phrase, found: float, limit: float, unit: str) -> Figure:
    return Figure(name, f"{found:+z.2f} {unit}", f"± {limit:g} {unit}", abs(found) <= limit)
