"""Notices an AC-coupled sensor from the averaged beat.

Arterial pressure falls all through diastole, so its lowest point is the foot. Behind a high-pass
the wave swings below the foot after systole, and climbs back to it.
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


def coupling_doubt(beat: AverageBeat) -> Doubt | None:
    """It bears on every measure of the pulse's shape, and not on the heart rate."""
    shape = (beat.wave - beat.wave[0]) / np.ptp(beat.wave)
    start, stop = (round(share * shape.size) for share in _LATE_DIASTOLE)
    late = float(shape[start:stop].mean())
    dip = -float(shape.min())
    if not any(dip > least and late < highest for least, highest in _DIP_AND_LATE_LEVEL):
        return None
    return Doubt(
        Phrase(
            "The pulse swings below its foot, as it does from an AC-coupled or piezo sensor, so "
            "its shape is distorted. State or check the sensor's high-pass corner."
        ),
        Quality.POOR,
    )
