"""The six features from which Zhao et al. (2018) estimate pressure, for a pulse beside an ECG."""

from types import SimpleNamespace

from analysis.blood_pressure.features import BeatFeatures
from app.pipeline._measure import SIGNAL_UNIT, Measure, Section
from resources.phrases import Phrase

KEY = "pressure_features"


def medians(features: BeatFeatures) -> object:
    """What the pulse's channel keeps under KEY."""
    return SimpleNamespace(**features.summary().values)


def _feature(key: str, name: str, label: Phrase, unit: str, decimals: int, text: Phrase) -> Measure:
    return Measure(key, label, unit, decimals, text, f"{KEY}.{name}", f"channels.*.{KEY}.{name}")


# fmt: off
SECTION = Section(KEY, Phrase("Pressure features"), (
    _feature("ptt_peak_ms", "ptt_ms", Phrase("PTT, R peak to pulse peak"), "ms", 0,
        Phrase("From the ECG's R peak to the top of the pulse. It tends to shorten as pressure "
               "rises.")),
    _feature("waveform_coefficient", "waveform_coefficient", Phrase("K', waveform coefficient"),
        "", 2,
        Phrase("A beat's mean height over its full height: the median of the single beats.")),
    _feature("pulse_height", "height", Phrase("H, pulse height"), SIGNAL_UNIT, 2,
        Phrase("The top of the pulse above its onset. It depends on the amplifier's gain.")),
    _feature("steepest_slope", "slope_per_s", Phrase("K, steepest slope"), f"{SIGNAL_UNIT}/s", 1,
        Phrase("The upstroke's steepest slope. It depends on the amplifier's gain.")),
    _feature("stroke_index", "z", Phrase("Z, stroke index"), SIGNAL_UNIT, 2,
        Phrase("H times the period, over the period less the rise time. It depends on the "
               "amplifier's gain.")),
    _feature("beat_period_ms", "period_ms", Phrase("T, period"), "ms", 0,
        Phrase("From one onset to the next: the median of the single beats.")),
))
# fmt: on
