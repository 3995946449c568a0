"""The beats of one pulse channel, and why some are left out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

import numpy as np

from analysis._brief import brief_repr
from analysis.basics import BoolArray, FloatArray, Span
from resources.phrases import Phrase


class Rejection(StrEnum):
    GAP = "gap"
    CUT_OFF = "cut_off"
    CLIPPED_FOOT = "clipped_foot"
    CLIPPED = "clipped"
    NOISE = "noise"
    HEIGHT = "height"
    SHAPE = "shape"
    EARLY = "early"
    OPERATOR = "operator"

    @property
    def phrase(self) -> Phrase:
        return _PHRASES[self]


_PHRASES = {
    Rejection.GAP: Phrase("Samples are missing within this beat."),
    Rejection.CUT_OFF: Phrase("The recording holds only part of this upstroke."),
    Rejection.CLIPPED_FOOT: Phrase("The foot of this beat is clipped."),
    Rejection.CLIPPED: Phrase("The top of this beat is clipped."),
    Rejection.NOISE: Phrase("This beat does not stand clear of the noise."),
    Rejection.HEIGHT: Phrase("This beat is much taller or smaller than its neighbours."),
    Rejection.SHAPE: Phrase("This beat is not shaped like its neighbours."),
    Rejection.EARLY: Phrase("This beat came early."),
    Rejection.OPERATOR: Phrase("The operator excluded this beat."),
}


@dataclass(frozen=True)
class Rhythm:
    """How evenly the beats come. It describes, and names no disease."""

    irregular: bool
    early_beats: int
    """Beats that came abruptly sooner than those around them."""
    pauses: int
    """Intervals half as long again as those around them."""


@dataclass(frozen=True, eq=False)
class Beats:
    """One entry per beat found. Times are in seconds from the first sample, between samples."""

    onset_s: FloatArray
    """The minimum before the upstroke, or the end of it if it is a level floor."""
    foot_s: FloatArray
    """Where the tangent at the steepest point meets the level of the onset."""
    fifth_s: FloatArray
    """Where the upstroke passes a fifth of the main wave's height."""
    steepest_s: FloatArray
    peak_s: FloatArray
    end_s: FloatArray
    """The next onset, or NaN if a gap, a long pause or the end of the recording comes first."""
    height: FloatArray
    accepted: BoolArray
    rejections: tuple[Rejection | None, ...]

    def __len__(self) -> int:
        return len(self.peak_s)

    @property
    def whole(self) -> BoolArray:
        """Accepted, and seen through to the next onset."""
        return self.accepted & np.isfinite(self.end_s)

    @property
    def has_sound_foot(self) -> BoolArray:
        """Accepted, or left out only because its top is clipped."""
        return self.with_reason(None, Rejection.CLIPPED)

    def with_reason(self, *reasons: Rejection | None) -> BoolArray:
        """Marks the beats with one of these reasons. None stands for an accepted beat."""
        return np.fromiter(map(reasons.__contains__, self.rejections), bool)

    @classmethod
    def none(cls) -> Self:
        empty = np.empty(0)
        return cls(empty, empty, empty, empty, empty, empty, empty, np.empty(0, dtype=bool), ())

    def corrected(self, corrections: Sequence[tuple[Span, bool]]) -> Self:
        """With the operator's verdicts, in order. A beat with samples missing stays out."""
        rejections = list(self.rejections)
        for (start_s, end_s), keep in corrections:
            for index in np.flatnonzero((self.peak_s >= start_s) & (self.peak_s <= end_s)):
                if rejections[index] not in (Rejection.GAP, Rejection.CUT_OFF):
                    rejections[index] = None if keep else Rejection.OPERATOR
        accepted = np.array([rejection is None for rejection in rejections], dtype=bool)
        return replace(self, accepted=accepted, rejections=tuple(rejections))

    def __repr__(self) -> str:
        return brief_repr(self)
