"""The few values that sum up an examination on one line, as in a list of visits."""

from collections.abc import Iterable, Sequence

from acquisition.recording import Examination
from analysis.basics import Quality
from app.pipeline.grades import badness, worst
from app.pipeline.values import Value

_KEYS: dict[Examination | None, tuple[str, ...]] = {
    "pwv": ("pwv_m_s", "transit_ms"),
    "pwv_gated": ("pwv_m_s", "transit_ms"),
    "radial": ("central_sbp_mmhg", "aix_pct", "rise_time_ratio", "band_low_pct", "rm"),
    "press": ("best_force_gf",),
    "pressure": ("estimated_sbp_mmhg", "estimated_dbp_mmhg"),
    None: ("pwv_m_s", "transit_ms", "central_sbp_mmhg", "aix_pct"),
}


def has_its_result(kind: Examination | None, values: Iterable[Value]) -> bool:
    """False if the examination gave nothing of what it was made for. An import has no aim."""
    keys = {value.measure.key for value in key_values(kind, values)}
    return bool(keys if kind is None else keys.intersection(_KEYS[kind]))


def key_values(kind: Examination | None, values: Iterable[Value]) -> list[Value]:
    """What the examination was made for, as far as it was measured, and then the heart rate."""
    measured = [value for value in values if value.number is not None]
    rates = [value for value in measured if value.measure.key == "heart_rate_bpm"]
    rates.sort(key=lambda rate: (badness(rate.quality), rate.channel != "ecg"))
    return [each for key in _KEYS[kind] for each in measured if each.measure.key == key] + rates[:1]


def reading_grade(values: Sequence[Value]) -> Quality:
    """Of key values: the grade of the leading result, which is the one that Review heads with."""
    return worst(each.quality for each in values if each.measure.key == values[0].measure.key)
