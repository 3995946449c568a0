"""What is measured in each channel: the rate and rhythm, the shape and the sphygmogram."""

from collections.abc import Callable
from operator import attrgetter

from app.pipeline._measure import SIGNAL_UNIT, Measure, Section
from app.pipeline.results import ChannelResults
from resources.phrases import Phrase

_NO_LANDMARK = Phrase("A landmark that it needs is not visible in this pulse.")


def _why_no_level(channel: ChannelResults) -> Phrase:
    if channel.contour and channel.contour.undershoots:
        return Phrase("The wave falls below its foot, so this cannot be measured from the foot.")
    return _NO_LANDMARK


def _sphygmogram(
    key: str,
    label: Phrase,
    unit: str,
    decimals: int,
    meaning: Phrase,
    why_missing: Phrase | Callable[[ChannelResults], Phrase] = _NO_LANDMARK,
) -> Measure:
    source, json = f"contour.{key}", f"channels.*.sphygmogram.{key}"
    return Measure(key, label, unit, decimals, meaning, source, json, why_missing)


# fmt: off
RATE = (
    Measure("heart_rate_bpm", Phrase("Heart rate"), "bpm", 0,
        Phrase("Beats per minute."),
        "trace.heart_rate_bpm", "channels.*.heart_rate_bpm", attrgetter("why_no_rate")),
    Measure("early_beats", Phrase("Early beats"), "", 0,
        Phrase("How many beats came abruptly sooner than those around them."),
        "rhythm.early_beats", "channels.*.early_beats"),
    Measure("pauses", Phrase("Pauses"), "", 0,
        Phrase("How many intervals were half as long again as those around them."),
        "rhythm.pauses", "channels.*.pauses"),
)
RISE = (
    Measure("rise_time_ms", Phrase("Rise time"), "ms", 0,
        Phrase("From the start of the upstroke to the peak."),
        "rise.rise_time_ms", "channels.*.rise_time_ms"),
    Measure("rise_time_ratio", Phrase("Rise-time ratio"), "", 3,
        Phrase("The share of each beat that is spent rising. It tends to grow with age."),
        "rise.ratio", "channels.*.rise_time_ratio", Phrase("There is no whole beat.")),
    Measure("rise_time_beats", Phrase("Beats behind the rise time"), "", 0,
        Phrase("How many upstrokes the rise time rests on."),
        "rise.beat_count", "channels.*.rise_time_beats"),
)
SHAPE = (
    *RISE,
    Measure("band_low_pct", Phrase("Low band"), "%", 1,
        Phrase("The share of the pulse's energy below 3.9 Hz. It tends to grow with age."),
        "bands.low_pct", "channels.*.band_energy_pct.low"),
    Measure("band_middle_pct", Phrase("Middle band"), "%", 1,
        Phrase("The share of the pulse's energy from 3.9 to 7.8 Hz."),
        "bands.middle_pct", "channels.*.band_energy_pct.middle"),
    Measure("band_high_pct", Phrase("High band"), "%", 1,
        Phrase("The share of the pulse's energy from 7.8 to 15.6 Hz."),
        "bands.high_pct", "channels.*.band_energy_pct.high"),
    Measure("k_value", Phrase("K value"), "", 2,
        Phrase("The beat's mean height over its full height. A broader beat has a higher value."),
        "contour.k_value", "channels.*.k_value"),
)
ARRIVAL = (
    Measure("arrival_ms", Phrase("Arrival time"), "ms", 0,
        Phrase("From the ECG's R peak to the pulse at this site."),
        "arrival_ms", "channels.*.arrival_ms"),
)
SPHYGMOGRAM = (
    _sphygmogram("h1", Phrase("h1, main wave"), SIGNAL_UNIT, 2,
        Phrase("The height of the main wave above the foot.")),
    _sphygmogram("h3", Phrase("h3, tidal wave"), SIGNAL_UNIT, 2,
        Phrase("The height of the tidal wave above the foot.")),
    _sphygmogram("h4", Phrase("h4, notch"), SIGNAL_UNIT, 2,
        Phrase("The height of the dicrotic notch above the foot."), _why_no_level),
    _sphygmogram("h5", Phrase("h5, dicrotic wave"), SIGNAL_UNIT, 2,
        Phrase("The height of the dicrotic wave above the notch.")),
    _sphygmogram("t_ms", Phrase("t, period"), "ms", 0,
        Phrase("The length of the averaged beat.")),
    _sphygmogram("t1_ms", Phrase("t1, to main wave"), "ms", 0,
        Phrase("From the start of the upstroke to the main wave.")),
    _sphygmogram("t4_ms", Phrase("t4, to notch"), "ms", 0,
        Phrase("From the start of the upstroke to the dicrotic notch.")),
    _sphygmogram("t5_ms", Phrase("t5, after notch"), "ms", 0,
        Phrase("From the dicrotic notch to the start of the next upstroke.")),
    _sphygmogram("w_ms", Phrase("w, width"), "ms", 0,
        Phrase("The width of the main wave, a third of the way down from its crest.")),
    _sphygmogram("systolic_area", Phrase("As, systolic area"), f"{SIGNAL_UNIT}·s", 2,
        Phrase("The area under the beat before the notch.")),
    _sphygmogram("diastolic_area", Phrase("Ad, diastolic area"), f"{SIGNAL_UNIT}·s", 2,
        Phrase("The area under the beat after the notch."), _why_no_level),
    _sphygmogram("h3_over_h1", Phrase("h3 / h1"), "", 2,
        Phrase("The tidal wave's height over the main wave's.")),
    _sphygmogram("h4_over_h1", Phrase("h4 / h1"), "", 2,
        Phrase("The notch's height over the main wave's."), _why_no_level),
    _sphygmogram("h5_over_h1", Phrase("h5 / h1"), "", 2,
        Phrase("The dicrotic wave's height over the main wave's.")),
    _sphygmogram("t1_over_t", Phrase("t1 / t"), "", 2,
        Phrase("The time to the main wave over the period.")),
    _sphygmogram("t1_over_t4", Phrase("t1 / t4"), "", 2,
        Phrase("The time to the main wave over the time to the notch.")),
    _sphygmogram("t5_over_t4", Phrase("t5 / t4"), "", 2,
        Phrase("The time after the notch over the time before it.")),
    _sphygmogram("w_over_t", Phrase("w / t"), "", 2,
        Phrase("The main wave's width over the period.")),
    _sphygmogram("area_ratio", Phrase("As / Ad"), "", 2,
        Phrase("The systolic area over the diastolic area."), _why_no_level),
)
# fmt: on

SECTION = Section("channels", Phrase("Pulse shape"), (*RATE, *SHAPE, *ARRIVAL, *SPHYGMOGRAM))
