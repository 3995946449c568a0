"""Notices an AC-coupled sensor from the averaged beat.

Arterial pressure falls all through diastole, so its lowest point is the foot. Behind a high-pass
the wave swings below the foot after systole, and climbs back to it. A low corner does not show in
the shape, but it still centres the signal on the amplifier's resting level.
"""

import numpy as np

from analysis._doubt import Doubt
from analysis.average import AverageBeat
from analysis.basics import Quality
from resources.phrases import Phrase

# Heights are shares of the beat's. The limits lie between unfiltered pressure waves and the
# same waves behind a 1 Hz corner; docs/validation.md has the figures.
_LATE_DIASTOLE = (0.75, 0.95)
"""As shares of the period."""
_DIP_AND_LATE_LEVEL = ((0.04, 0.04), (0.015, 0.01))
"""A dip this far below the foot counts unless late diastole is back this far above it, as it is
after an artery's own deep notch. The shallower the dip, the lower late diastole must lie."""
_MID_SCALES = (512, 2048, 8192, 32768)
"""In counts, for converters of 10 to 16 bits."""
_CENTRED_WITHIN = 0.02
_LOW_LATE_DIASTOLE = 0.015
"""A mean of zero may be the work of a program, so it counts only with late diastole lower
than in any of the unfiltered waves."""


def coupling_doubt(beat: AverageBeat, *, by_level: bool = False) -> Doubt | None:
    """It bears on every measure of the pulse's shape, and not on the heart rate.

    `by_level` also judges the beat's mean, which stays centred when a stated corner is undone.
    """
    shape = (beat.wave - beat.wave[0]) / np.ptp(beat.wave)
    start, stop = (round(share * shape.size) for share in _LATE_DIASTOLE)
    late = float(shape[start:stop].mean())
    dip = -float(shape.min())
    if not any(dip > least and late < highest for least, highest in _DIP_AND_LATE_LEVEL):
        return _doubt_of_level(beat, late) if by_level else None
    return Doubt(
        Phrase(
            "The pulse swings below its foot, as it does from an AC-coupled or piezo sensor, so "
            "its shape is distorted. State or check the sensor's high-pass corner."
        ),
        Quality.POOR,
    )


def _doubt_of_level(beat: AverageBeat, late: float) -> Doubt | None:
    low, mean, high = beat.wave.min(), beat.wave.mean(), beat.wave.max()
    resting_levels = [level for level in _MID_SCALES if low >= 0 and high <= 2 * level]
    if late < _LOW_LATE_DIASTOLE:
        resting_levels.append(0)
    if all(abs(mean - level) > _CENTRED_WITHIN * (high - low) for level in resting_levels):
        return None
    return Doubt(
        Phrase(
            "The signal is centred on zero or mid-scale, as it is from an AC-coupled sensor, so "
            "its shape may be distorted. State the sensor's high-pass corner."
        )
    )
