"""Which stretch of which channel is analysed as what."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acquisition.channels import Channel, FloatArray
from acquisition.files._store.paging import release_pages
from acquisition.recording import Placement, Recording
from analysis.basics import Span

_WHOLE: Span = (0.0, math.inf)


@dataclass(frozen=True, kw_only=True)
class Signal:
    """One site. A sensor that was moved during the recording gives a signal for each site."""

    key: str
    """The role, numbered from the second of its kind on: ecg, ecg_2."""
    role: str
    channel: Channel
    index: int
    """The channel's row in the recording's samples."""
    spans_s: tuple[Span, ...] = (_WHOLE,)

    def within(self, span: Span) -> "Signal":
        overlaps = ((max(start, span[0]), min(end, span[1])) for start, end in self.spans_s)
        return replace(self, spans_s=tuple((start, end) for start, end in overlaps if start < end))

    def samples(self, recording: Recording) -> FloatArray:
        """In physical units and the recording's time, with NaN outside the spans."""
        # In a recording of hours, this frees the memory that the last channel took.
        release_pages(recording.samples)
        values = recording.physical(self.index)
        if self.spans_s == (_WHOLE,):
            return values
        kept = np.full_like(values, np.nan)
        for span in self.spans_s:
            bounds = np.clip(span, 0, recording.duration_s) * recording.stream.sample_rate_hz
            start, end = np.rint(bounds).astype(int)
            kept[start:end] = values[start:end]
        return kept

    @property
    def unit(self) -> str:
        """`a.u.`, for arbitrary units, where the channel has none."""
        return self.channel.physical_unit or "a.u."

    @property
    def physical_range(self) -> tuple[float, float] | None:
        if self.channel.raw_range is None:
            return None
        low, high = sorted(self.channel.physical(np.array(self.channel.raw_range, dtype=float)))
        return float(low), float(high)


def signals_of(recording: Recording) -> list[Signal]:
    signals = []
    seen: Counter[str] = Counter()
    for index, channel in enumerate(recording.stream.channels):
        for role, spans_s in _sites(channel, recording.context.placements).items():
            seen[role] += 1
            key = role if seen[role] == 1 else f"{role}_{seen[role]}"
            signal = Signal(key=key, role=role, channel=channel, index=index, spans_s=spans_s)
            signals.append(signal.within(recording.context.selection_s or _WHOLE))
    analysed = [signal for signal in signals if signal.role != "ignore"]
    return _unswapped(analysed, recording.context.swapped_sites or ())


def _unswapped(signals: list[Signal], keys: Sequence[str]) -> list[Signal]:
    """Each of two sites gets the samples, and the sensor, that were recorded as the other's."""
    pair = [each for each in signals if each.key in keys]
    if len(pair) != 2:
        return signals
    mended = {
        site.key: replace(
            other,
            key=site.key,
            role=site.role,
            channel=replace(other.channel, role=site.channel.role, side=site.channel.side),
        )
        for site, other in zip(pair, reversed(pair), strict=True)
    }
    return [mended.get(each.key, each) for each in signals]


def _sites(channel: Channel, placements: tuple[Placement, ...]) -> dict[str, tuple[Span, ...]]:
    sites: dict[str, tuple[Span, ...]] = {}
    for placement in placements:
        if placement.channel == channel.name:
            span = (placement.start_s, math.inf if placement.end_s is None else placement.end_s)
            sites[placement.role] = (*sites.get(placement.role, ()), span)
    return sites or {channel.role: (_WHOLE,)}
