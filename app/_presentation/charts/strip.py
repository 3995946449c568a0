"""The first seconds of each signal, so that a reader of the report can judge it."""

import numpy as np

from analysis.basics import FloatArray
from app._presentation.charts.chart import Chart, ChartLine, Dots
from app._presentation.language import tr
from app._presentation.strokes import envelope, padded
from app.pipeline.labels import channel_label
from app.pipeline.results import ChannelResults, Results

_SECONDS = 10.0
_COLUMNS = 700
_MOST_CHANNELS = 4


def strip_chart(results: Results) -> Chart | None:
    channels = [each for each in results.channels.values() if each.signal.spans_s][:_MOST_CHANNELS]
    if not channels:
        return None
    inks = [list(results.channels).index(each.signal.key) for each in channels]
    lines, marks = zip(*map(_lane, channels, inks, range(len(channels))), strict=True)
    rejected = np.concatenate(marks, axis=1)
    name = tr("Rejected beat") if rejected.size else ""
    return Chart(
        title=tr("The first seconds analysed, filtered"),
        x_label=tr("Time (s)"),
        shapes=(*lines, Dots(rejected[0], rejected[1], "poor", name, size=5)),
        x_range=(0, _SECONDS),
        y_range=(0.5 - len(channels), 0.5),
        y_names=tuple(
            (-at, tr(channel_label(each.signal.key))) for at, each in enumerate(channels)
        ),
    )


def _lane(channel: ChannelResults, ink: int, place: int) -> tuple[ChartLine, FloatArray]:
    """Its line, and the times and levels of its rejected beats."""
    rate_hz, start_s = channel.trace.rate_hz, channel.signal.spans_s[0][0]
    wave = channel.trace.wave[round(start_s * rate_hz) :][: round(_SECONDS * rate_hz)]
    low, high = padded(wave, 0.08)
    levels = (wave - low) / (high - low) - 0.5 - place
    peaks_s = np.empty(0)
    if channel.pulse:
        peaks_s = channel.pulse.beats.peak_s[~channel.pulse.beats.accepted] - start_s
    peaks_s = peaks_s[(peaks_s >= 0) & (peaks_s * rate_hz < len(wave))]
    positions, drawn = envelope(levels, _COLUMNS)
    line = ChartLine(positions / rate_hz, drawn, ink, width=1.1)
    return line, np.array([peaks_s, levels[(peaks_s * rate_hz).astype(int)]])
