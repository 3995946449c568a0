"""Cuff readings, and the paper's equation 1: pressure is linear in ln(1 / PTT^2)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Self

import numpy as np

from analysis._scatter import SDS_FOR_95_PCT
from analysis.basics import FloatArray
from analysis.blood_pressure.features import Features
from analysis.cuff import is_possible
from resources.phrases import Phrase, UserError

_PRE_EJECTION_MS = 80.0
"""A usual time from the R peak until the aortic valve opens."""
_LONGEST_MONITOR_MS = 800.0
"""The latest that a pulse follows its R peak, with a bedside monitor's delay."""
_CUFF_SD_MMHG = 4.0
"""The scatter of one cuff reading. It sets how soon a person's own slope takes over."""
_SLOPE_BOUNDS = (0.2, 4.0)
"""As multiples of the usual slope."""
_USUAL_SLOPE_ERROR = 0.5
"""The SD of a person's slope about the usual one, as a share of it."""
_WANDER_SD_MMHG = np.array([13.0, 7.0])
"""How far SBP and DBP strayed from equation 1 in intensive care, minutes after calibration."""


@dataclass(frozen=True, kw_only=True)
class CuffCalibration:
    """A cuff reading, with the pulse as it was at the time."""

    sbp_mmhg: float
    dbp_mmhg: float
    features: Features
    taken_at: datetime | None = None
    rig: str = ""

    def __post_init__(self) -> None:
        if not is_possible(self.sbp_mmhg, self.dbp_mmhg):
            raise UserError(
                Phrase(
                    "{sbp:g}/{dbp:g} is not a possible cuff reading. Give SBP, then DBP, in mmHg.",
                    sbp=self.sbp_mmhg,
                    dbp=self.dbp_mmhg,
                )
            )

    @property
    def pressures_mmhg(self) -> FloatArray:
        return np.array([self.sbp_mmhg, self.dbp_mmhg])

    def paired_like(self, other: Features) -> Self:
        return replace(self, features=self.features.paired_like(other))


Calibration = CuffCalibration
"""Its released name."""


@dataclass(frozen=True, eq=False, kw_only=True)
class CalibrationLine:
    """Equation 1 for one person. Each array holds the SBP's value, then the DBP's."""

    idle_ms: float
    """The part of the measured time that the pulse does not spend travelling."""
    anchor: float
    """ln(1 / PTT^2) at the calibration."""
    anchor_mmhg: FloatArray
    slope_mmhg: FloatArray
    """1 / gamma."""
    own_share: float
    """How far the slope rests on this person's readings rather than on the usual one."""
    slope_sd_mmhg: FloatArray
    wander_sd_mmhg: FloatArray
    """The scatter of true pressures about the line."""

    def pressures_mmhg(self, transit_ms: FloatArray) -> FloatArray:
        """A row of SBP and DBP for each transit time."""
        moved = _log_inverse_square(transit_ms, self.idle_ms) - self.anchor
        return np.asarray(self.anchor_mmhg + moved[:, None] * self.slope_mmhg)

    def margins_mmhg(self, transit_ms: float) -> FloatArray:
        """Half the width of the 95 % intervals."""
        moved = _log_inverse_square(np.array([transit_ms]), self.idle_ms) - self.anchor
        return np.asarray(
            SDS_FOR_95_PCT * np.hypot(self.wander_sd_mmhg, moved * self.slope_sd_mmhg)
        )


Line = CalibrationLine
"""Its released name."""


def fit_line(
    anchors: Sequence[CuffCalibration], others: Sequence[CuffCalibration] = ()
) -> CalibrationLine:
    """The line through the mean of `anchors`. The `others` inform only its slope.

    Where a wall's pressure grows exponentially with its area, PTT^2 goes as 1 / P, so the usual
    slope is the pressure itself. The person's own takes over as their readings spread out.
    """
    readings = [*anchors, *others]
    idle_ms = float(np.mean([_untravelled_ms(anchor.features) for anchor in anchors]))
    x = _log_inverse_square(
        np.array([each.features.values["transit_ms"] for each in readings]), idle_ms
    )
    y = np.array([each.pressures_mmhg for each in readings])
    dx, dy = x - x.mean(), y - y.mean(axis=0)
    usual = y.mean(axis=0)
    prior_weight = (_CUFF_SD_MMHG / usual) ** 2
    weight = prior_weight + dx @ dx
    slope = np.clip((prior_weight * usual + dx @ dy) / weight, *np.outer(_SLOPE_BOUNDS, usual))
    misfit = ((dy - np.outer(dx, slope)) ** 2).sum(axis=0) / max(1, len(readings) - 2)
    slope_error = _USUAL_SLOPE_ERROR * np.maximum(usual, slope)
    return CalibrationLine(
        idle_ms=idle_ms,
        anchor=float(x[: len(anchors)].mean()),
        anchor_mmhg=y[: len(anchors)].mean(axis=0),
        slope_mmhg=slope,
        own_share=float(dx @ dx / weight[0]),
        slope_sd_mmhg=np.minimum(slope_error, _WANDER_SD_MMHG / np.sqrt(2 * weight)),
        wander_sd_mmhg=np.maximum(_WANDER_SD_MMHG, np.sqrt(2 * misfit)),
    )


def _untravelled_ms(features: Features) -> float:
    """After an R peak: the time before the valve opens, and from the foot to the steepest point."""
    if not features.from_ecg:
        return 0.0
    foot_ms = features.values["foot_ms"]
    transit_ms, period_ms = features.values["transit_ms"], features.values["period_ms"]
    idle_ms = min(_PRE_EJECTION_MS, foot_ms / 2) + transit_ms - foot_ms
    # In a fast, even rhythm the pulse may well be a beat later. That gives the gentler slope.
    doubtful = features.ambiguous and transit_ms + period_ms < _LONGEST_MONITOR_MS
    return idle_ms - period_ms * doubtful


def _log_inverse_square(transit_ms: FloatArray, idle_ms: float) -> FloatArray:
    """ln(1 / PTT^2)."""
    return np.asarray(-2 * np.log(np.maximum(transit_ms - idle_ms, 1.0)))
