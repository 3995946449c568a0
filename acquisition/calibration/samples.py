"""Whether an input's samples are fit to be judged."""

import numpy as np

from acquisition._devices.titles import input_title
from acquisition.channels import Channel, FloatArray
from resources.phrases import Phrase, UserError

_FEWEST_SAMPLES = 10


class CalibrationError(UserError):
    """The readings cannot be judged at all, so there is nothing to record."""


def usable_samples(raw: FloatArray, channel: Channel) -> FloatArray:
    """The samples themselves, unless they are too few, broken by a gap or saturated."""
    if raw.size < _FEWEST_SAMPLES or not np.isfinite(raw).all():
        raise CalibrationError(Phrase("Samples are missing. Check the cable and measure again."))
    low, high = channel.raw_range or (-np.inf, np.inf)
    if raw.min() <= low or raw.max() >= high:
        raise CalibrationError(
            Phrase(
                "{input}: the signal is saturated. Lower the gain or widen its range.",
                input=input_title(channel.name),
            )
        )
    return raw


def varying_samples(raw: FloatArray, channel: Channel) -> FloatArray:
    """Usable samples that are not all the same, as those of a live input never are."""
    if not np.ptp(usable_samples(raw, channel)):
        raise CalibrationError(
            Phrase(
                "{input}: the signal never changes. Check its wiring.",
                input=input_title(channel.name),
            )
        )
    return raw
