"""The aortic pulse, from a radial, brachial, carotid or aortic one."""

import math
from dataclasses import dataclass, field, replace
from enum import StrEnum

import numpy as np

from analysis._arguments import as_numbers, one_of
from analysis._beat_wave import wave_at_1_khz
from analysis._brief import brief_repr
from analysis._doubt import Doubt
from analysis._gaussian import smooth_beat
from analysis.average import RATE_HZ, AverageBeat
from analysis.basics import FloatArray
from analysis.cuff import impossible_reading, is_possible
from analysis.landmarks import Landmarks, find_landmarks, start_and_foot
from resources.phrases import Phrase


class Site(StrEnum):
    RADIAL = "radial"
    BRACHIAL = "brachial"
    CAROTID = "carotid"
    AORTIC = "aortic"


# From the aorta to the site, at 0 to 9 Hz: gain, and phase in radians.
# Karamanoglu et al., Eur Heart J 1993;14:160, as Charlton read them off its figure.
_TRANSFER = {
    Site.RADIAL: (
        (1, 1.11, 1.47, 2.03, 3.10, 2.37, 1.81, 1.96, 1.69, 1.47),
        (0, -0.35, -0.66, -1.22, -2.43, -3.62, -4.38, -5.04, -6.03, -6.59),
    ),
    Site.BRACHIAL: (
        (1, 1.08, 1.19, 1.79, 2.50, 2.28, 2.18, 2.65, 2.35, 1.99),
        (0, -0.09, -0.28, -0.59, -1.38, -1.75, -2.27, -2.57, -3.01, -3.56),
    ),
}
_MEAN_PRESSURE_SHARE = 0.4
"""Of the cuff's pulse pressure, above DBP, as the 2010 reference values take it."""
_MOST_ABOVE_CUFF_MMHG = 5.0
"""The pulse grows on its way to the arm, so central SBP passes the cuff's only by error."""
_LOW_BRACHIAL_NOTCH = 0.45
"""Of the height. Below it, central SBP was 2 to 8 mmHg too high in 15 simulated people."""
_UPSTROKE_SMOOTHING_MS = 10
_LATEST_EARLY_WAVE_MS = 150.0
_LATEST_EARLY_WAVE_SHARE = 0.55
"""Of ejection. Flow has peaked by then, so a later crest is the reflected wave's own."""
_AIX_PER_BPM = 0.48
_AIX_75_RANGE_BPM = (40, 110)
"""The common convention for AIx at 75 bpm, and the rates for which it is offered."""


@dataclass(frozen=True, eq=False)
class Central:
    site: Site
    wave: FloatArray = field(repr=False)
    """One aortic beat at 1 kHz from its onset: in mmHg if calibrated, otherwise from 0 to 1."""
    landmarks: Landmarks
    beat_count: int
    uncalibrated: Phrase | None
    """Why the pressures and SEVR are withheld."""
    cuff_mmhg: tuple[float, float] | None = None
    """The arm's SBP and DBP, if a possible reading was given."""
    pressure_doubt: Doubt | None = None
    """It bears on all that is in mmHg, and on SEVR."""

    @property
    def sbp_mmhg(self) -> float | None:
        return None if self.uncalibrated else float(self.wave.max())

    @property
    def dbp_mmhg(self) -> float | None:
        return None if self.uncalibrated else float(self.wave.min())

    @property
    def mean_mmhg(self) -> float | None:
        return None if self.uncalibrated else float(self.wave.mean())

    @property
    def pulse_pressure_mmhg(self) -> float | None:
        return None if self.uncalibrated else float(np.ptp(self.wave))

    @property
    def heart_rate_bpm(self) -> float:
        return 60_000 / self.wave.size

    @property
    def ejection_ms(self) -> float | None:
        return self.landmarks.ejection_ms

    @property
    def aix_pct(self) -> float | None:
        early, late = self.landmarks.early_systolic, self.landmarks.late_systolic
        if early is None or late is None:
            return None
        latest_ms = max(_LATEST_EARLY_WAVE_MS, _LATEST_EARLY_WAVE_SHARE * (self.ejection_ms or 0))
        blurred = self.site in _TRANSFER  # which puts the shoulder later
        if not blurred and early.time_ms - self.landmarks.foot.time_ms > latest_ms:
            return None
        return 100 * (late.value - early.value) / float(np.ptp(self.wave))

    @property
    def aix_withheld(self) -> Phrase | None:
        """Why there is no augmentation."""
        if self.aix_pct is not None:
            return None
        if self.site is Site.BRACHIAL:
            return Phrase(
                "A brachial pulse does not show the aorta's early systolic shoulder. Record at the "
                "wrist or the neck for the augmentation."
            )
        return Phrase("The central pulse shows no early systolic shoulder.")

    @property
    def aix_doubt(self) -> Doubt | None:
        """A transfer function can put a faint bend of its own on the wave."""
        if self.site in _TRANSFER and self.aix_pct is not None and self.landmarks.faint_reflection:
            return Doubt(
                Phrase("The early systolic shoulder is faint, so the augmentation is uncertain.")
            )
        return None

    @property
    def augmentation_mmhg(self) -> float | None:
        """The late systolic pressure minus the early one."""
        if self.aix_pct is None or self.pulse_pressure_mmhg is None:
            return None
        return self.aix_pct / 100 * self.pulse_pressure_mmhg

    @property
    def held_at_cuff(self) -> bool:
        """The systolic pressure only repeats the cuff's, so it says nothing of amplification."""
        if self.cuff_mmhg is None or self.sbp_mmhg is None:
            return False
        return math.isclose(self.sbp_mmhg, self.cuff_mmhg[0])

    @property
    def sbp_amplification_mmhg(self) -> float | None:
        """The cuff's SBP minus the central one."""
        if self.cuff_mmhg is None or self.sbp_mmhg is None or self.held_at_cuff:
            return None
        return self.cuff_mmhg[0] - self.sbp_mmhg

    @property
    def pulse_pressure_amplification(self) -> float | None:
        """The cuff's pulse pressure over the central one."""
        if self.cuff_mmhg is None or self.pulse_pressure_mmhg is None or self.held_at_cuff:
            return None
        return (self.cuff_mmhg[0] - self.cuff_mmhg[1]) / self.pulse_pressure_mmhg

    @property
    def aix_75_pct(self) -> float | None:
        """None outside 40 to 110 bpm, where the straight-line correction is not known to hold."""
        slowest, fastest = _AIX_75_RANGE_BPM
        if self.aix_pct is None or not slowest <= self.heart_rate_bpm <= fastest:
            return None
        return self.aix_pct + _AIX_PER_BPM * (self.heart_rate_bpm - 75)

    @property
    def sevr_pct(self) -> float | None:
        """Diastolic over systolic area, both measured from zero pressure."""
        end = self.landmarks.end_of_ejection
        if self.uncalibrated or end is None:
            return None
        systolic = self.wave[round(self.landmarks.foot.time_ms) : round(end.time_ms)].sum()
        return float(100 * (self.wave.sum() - systolic) / systolic)

    def __repr__(self) -> str:
        return brief_repr(self, "sbp_mmhg", "aix_pct")


def analyze_central(
    beat: AverageBeat,
    site: Site,
    cuff_mmhg: tuple[float, float] | None = None,
    *,
    in_mmhg: bool = False,
) -> Central:
    """`cuff_mmhg` is SBP and DBP. `in_mmhg` says that the channel's unit is known to be mmHg.

    A cuff reading calibrates the pulse, except an aortic one that is in mmHg already.
    """
    site, measured = one_of(Site, site, "site"), wave_at_1_khz(beat)
    cuff_mmhg = None if cuff_mmhg is None else _as_reading(cuff_mmhg)
    own_scale = in_mmhg and is_possible(float(measured.max()), float(measured.min()))
    cuff = cuff_mmhg if cuff_mmhg is not None and is_possible(*cuff_mmhg) else None
    wave, uncalibrated, doubt = measured, None, None
    if not own_scale or (cuff_mmhg is not None and site is not Site.AORTIC):
        uncalibrated = _why_uncalibrated(cuff_mmhg)
        if cuff is not None:
            wave, doubt = _calibrated(wave, site, *cuff)
    if site in _TRANSFER:
        wave = _from_onset(_to_aorta(wave, site))
    if uncalibrated:
        wave = (wave - wave.min()) / np.ptp(wave)
    elif cuff is not None and wave.max() > cuff[0] + _MOST_ABOVE_CUFF_MMHG:
        doubt = Doubt(
            Phrase(
                "The central systolic pressure is {excess:.0f} mmHg above the cuff's, which is "
                "unusual. Check the cuff reading and the sensor.",
                excess=float(wave.max()) - cuff[0],
            )
        )
    marks = find_landmarks(wave, measured if site in _TRANSFER else None)
    if site is Site.BRACHIAL and not uncalibrated:
        doubt = doubt or _brachial_doubt(measured)
    if site is Site.BRACHIAL:  # no rule found a shoulder within 10 points of the aorta's AIx
        marks = replace(marks, reflection=None, early_systolic=None, late_systolic=None)
    return Central(site, wave, marks, beat.beat_count, uncalibrated, cuff, doubt)


def _brachial_doubt(measured: FloatArray) -> Doubt | None:
    notch = find_landmarks(measured).notch
    if notch is None or notch.value - measured.min() >= _LOW_BRACHIAL_NOTCH * np.ptp(measured):
        return None
    return Doubt(
        Phrase(
            "This brachial pulse has a low notch, so it is probably more amplified than usual, and "
            "the central systolic pressure may be up to 8 mmHg too high."
        )
    )


def _as_reading(cuff_mmhg: object) -> tuple[float, float]:
    pressures = as_numbers(cuff_mmhg, "cuff_mmhg")
    if pressures.size != 2:
        raise ValueError(f"cuff_mmhg must be SBP and DBP, not {cuff_mmhg!r}")
    return float(pressures[0]), float(pressures[1])


def _why_uncalibrated(cuff_mmhg: tuple[float, float] | None) -> Phrase | None:
    if cuff_mmhg is None:
        return Phrase("Central pressures need a cuff reading.")
    return None if is_possible(*cuff_mmhg) else impossible_reading(*cuff_mmhg)


def _calibrated(
    wave: FloatArray, site: Site, sbp: float, dbp: float
) -> tuple[FloatArray, Doubt | None]:
    """The arm's pulse spans the cuff's range. Nearer the heart only DBP and the mean carry over.

    A narrow pulse has a lower mean than is assumed, and would overshoot, so it stops at SBP.
    """
    shape = (wave - wave.min()) / np.ptp(wave)
    gain = 1.0 if site in _TRANSFER else _MEAN_PRESSURE_SHARE / float(shape.mean())
    doubt = None
    if (gain - 1) * (sbp - dbp) > _MOST_ABOVE_CUFF_MMHG:
        doubt = Doubt(
            Phrase(
                "This pulse is too narrow to be scaled by the cuff's mean pressure. The central "
                "systolic pressure is held at the cuff's, and is probably lower."
            )
        )
    return dbp + shape * min(gain, 1.0) * (sbp - dbp), doubt


def _to_aorta(wave: FloatArray, site: Site) -> FloatArray:
    """Beyond the table its last gain and delay hold, which keeps the notch in one piece."""
    gains, phases = _TRANSFER[site]
    table_hz = np.arange(len(gains))
    frequencies_hz = np.fft.rfftfreq(wave.size, 1 / RATE_HZ)
    gain = np.interp(frequencies_hz, table_hz, gains)
    phase = np.interp(frequencies_hz, table_hz, phases)
    phase *= np.maximum(frequencies_hz / table_hz[-1], 1)
    return np.fft.irfft(np.fft.rfft(wave) / (gain * np.exp(1j * phase)), wave.size)


def _from_onset(wave: FloatArray) -> FloatArray:
    """The transfer function shifts the beat in time. This turns it to start at its onset again."""
    lead = wave.size // 3
    wave = np.roll(wave, lead - int(np.argmax(smooth_beat(wave, _UPSTROKE_SMOOTHING_MS, order=1))))
    start, _ = start_and_foot(wave[: lead + 1])
    return np.roll(wave, -start)
