"""Tells a list of heart rates from a waveform."""

import re

import numpy as np

from acquisition.channels import PULSE_ROLES, FloatArray
from resources.phrases import Phrase

SLOWEST_WAVEFORM_HZ = 10.0
_RATES_BPM = (25, 250)
_MOST_CHANGES_HZ = 4.0  # a monitor renews its rate once a beat or so
_JUDGED_ROWS = 50_000
_NAMED_AS_RATE = re.compile(r"\bhr\b|bpm|heart.?rate|pulse.?rate|心率|脉率", re.I)


def is_heart_rate_list(values: FloatArray, rate_hz: float, role: str, heading: str) -> bool:
    if role not in PULSE_ROLES and not _NAMED_AS_RATE.search(heading):
        return False
    values = values[:_JUDGED_ROWS]
    values = values[values > 0]  # many monitors write 0 until they have a rate
    changes = np.count_nonzero(np.diff(values))
    if not changes or changes * rate_hz > _MOST_CHANGES_HZ * len(values):
        return False
    low, high = np.quantile(values, [0.02, 0.98])
    return bool(_RATES_BPM[0] <= low and high <= _RATES_BPM[1])


def not_a_waveform(names: str) -> Phrase:
    return Phrase(
        "{names} looks like a list of heart rates, not a waveform. Pulsedesk needs the pulse wave "
        "itself, at 25 samples a second or more.",
        names=names,
    )
