"""A person whose every beat is known. Nothing here is shared with the analysis that it tests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from acquisition.channels import Channel, FloatArray, Side
from acquisition.recording import Context, Distance, Recording, Stream
from acquisition.simulator._chance import uniform, white_noise
from acquisition.simulator._shapes import END_S, LEAD_S, NOTCH_S, beat_shape, ecg_complex
from acquisition.simulator.wrist import Wrist

_Numbers = NDArray[np.int64]

# From the aortic valve: centimetres of elastic artery, then of muscular artery.
_ROUTES_CM = {
    "aortic": (0, 0),
    "flow": (0, 0),
    "carotid": (10, 0),
    "femoral": (60, 0),
    "brachial": (10, 35),
    "chi": (10, 58),
    "guan": (10, 59),
    "radial": (10, 59),
    "abp": (10, 59),
    "cun": (10, 60),
    "ppg": (10, 78),
    "ankle": (60, 78),
    "toe": (60, 98),
}
_AS_THE_CUFF = ("brachial", "radial", "abp", "cun", "guan", "chi")
_UNITS = {"ecg": "mV", "flow": "mL/s", "ppg": "a.u."}
_HEIGHTS = {"ecg": 1.1, "flow": 420.0, "ppg": 1.0}
_PRE_EJECTION_S = 0.08
_SMALL_VESSELS_S = 0.04
_PREMATURITY = 0.32
_SLOW_WAVE_HZ = 0.095
_MOVEMENT_S = 1.5
_PAGE_BEATS = 32


@dataclass(frozen=True, kw_only=True)
class VirtualPatient:
    """Every signal is a function of absolute time: any stretch can be asked for in any order.

    `breathing`, `hum` and `noise` are fractions of the pulse's height. A "foot" is that of the
    intersecting tangent.
    """

    seed: int = 0
    age_years: float = 45.0
    heart_rate_bpm: float = 68.0
    heart_rate_variation: float = 0.03
    """The SD of the beat interval, as a fraction of its mean."""
    pwv_m_s: float = 7.5
    """From carotid to femoral, at `sbp_mmhg` over `dbp_mmhg`."""
    sbp_mmhg: float = 120.0
    dbp_mmhg: float = 78.0
    pressure_course: tuple[tuple[float, float, float], ...] = ()
    """(time_s, sbp, dbp) points joined by straight lines. Arteries stiffen as pressure rises."""
    breaths_per_min: float = 14.0
    breathing: float = 0.04
    hum: float = 0.004
    mains_hz: float = 50.0
    noise: float = 0.004
    movements_per_min: float = 0.0
    ectopic_share: float = 0.0
    """The fraction of beats that are premature and ventricular, up to a half."""
    left_wrist: Wrist | None = None
    right_wrist: Wrist | None = None
    """What the press finds there. A wrist that is not given follows from the seed."""

    def __post_init__(self) -> None:
        if not (
            25 <= self.heart_rate_bpm <= 200
            and 0 <= self.heart_rate_variation <= 0.15
            and self.pwv_m_s >= 2
            and self.sbp_mmhg > self.dbp_mmhg > 0
            and self.breaths_per_min > 0
        ):
            raise ValueError(f"no living person is like {self}")

    def undisturbed(self) -> Self:
        """The same heart and arteries, with no breathing, hum, noise or movement."""
        return replace(self, breathing=0.0, hum=0.0, noise=0.0, movements_per_min=0.0)

    def wrist(self, side: Side) -> Wrist:
        given = self.left_wrist if side == "left" else self.right_wrist
        return given or Wrist.varied(self.seed)

    def signal(self, role: str, times_s: FloatArray) -> FloatArray:
        """What a perfect sensor reads: mmHg, but mV for ecg, mL/s for flow, about 0-1 for ppg."""
        if not times_s.size:
            return np.zeros(0)
        # The margins cover early beats and the pulse's journey to the toes.
        first_page = math.floor((times_s.min() / self._period_s - 6) / _PAGE_BEATS)
        last_page = math.floor((times_s.max() / self._period_s + 3) / _PAGE_BEATS)
        beats = _beats(self, role, first_page, last_page)
        wave = self._ecg(beats, times_s) if role == "ecg" else self._pulse(role, beats, times_s)
        return wave + self.pulse_height(role) * self._disturbance(role, times_s)

    def recording(self, roles: Sequence[str], seconds: float, rate_hz: float = 1000.0) -> Recording:
        """With the age, and the true path length if two of the roles are pulse sites."""
        times_s = np.arange(round(seconds * rate_hz)) / rate_hz
        channels = (Channel(name=role, role=role, unit=_UNITS.get(role, "mmHg")) for role in roles)
        stream = Stream(
            sample_rate_hz=rate_hz,
            channels=tuple(channels),
            device="Virtual patient",
            simulated=True,
        )
        sites = [role for role in roles if role not in _UNITS]
        path_cm = abs(self.path_cm(*sites)) if len(sites) == 2 else 0.0
        distance = Distance(measured_cm=path_cm) if path_cm else None
        samples = np.array([self.signal(role, times_s).round(4) for role in roles])
        return Recording(stream, samples, Context(age_years=self.age_years, distance=distance))

    def beat_times_s(self, role: str, start_s: float, end_s: float) -> FloatArray:
        """The R peaks for ecg, and the feet for any other role."""
        times_s = self._arrivals_s(role, self._numbers_around(start_s, end_s))
        return times_s[(times_s >= start_s) & (times_s < end_s)]

    def ectopic_times_s(self, start_s: float, end_s: float) -> FloatArray:
        """The R peaks of the premature beats."""
        numbers = self._numbers_around(start_s, end_s)
        times_s = self._r_peaks_s(numbers[self._is_ectopic(numbers)])
        return times_s[(times_s >= start_s) & (times_s < end_s)]

    def transit_ms(self, proximal: str, distal: str, time_s: float = 0.0) -> float:
        """From foot to foot, or from the R peak if `proximal` is ecg."""
        at_s = np.array([time_s])
        return 1000 * float((self._delay_s(distal, at_s) - self._delay_s(proximal, at_s))[0])

    def path_cm(self, proximal: str, distal: str) -> float:
        """How much further from the heart `distal` is."""
        return float(sum(_ROUTES_CM[distal]) - sum(_ROUTES_CM[proximal]))

    def pressures_mmhg(self, times_s: FloatArray) -> tuple[FloatArray, FloatArray]:
        """What a cuff would read: systolic and diastolic."""
        course = self.pressure_course or ((0.0, self.sbp_mmhg, self.dbp_mmhg),)
        at_s, systolic, diastolic = zip(*course, strict=True)
        return np.interp(times_s, at_s, systolic), np.interp(times_s, at_s, diastolic)

    def pulse_height(self, role: str) -> float:
        """Of an ordinary beat at `sbp_mmhg` over `dbp_mmhg`, in the signal's unit."""
        if role in _HEIGHTS:
            return _HEIGHTS[role]
        height_mmhg = self.sbp_mmhg - self.dbp_mmhg
        if role in _AS_THE_CUFF:
            return height_mmhg
        # Mean and diastolic pressure hardly change along the arteries, so a fuller wave is lower.
        radial, here = beat_shape("radial", self.age_years), beat_shape(role, self.age_years)
        return height_mmhg * radial.mean / here.mean

    @property
    def ejection_ms(self) -> float:
        return max(413.0 - 1.7 * self.heart_rate_bpm, 150.0)  # Weissler's regression

    @property
    def _period_s(self) -> float:
        return 60 / self.heart_rate_bpm

    @property
    def _pace(self) -> float:
        return self.ejection_ms / 1000 / NOTCH_S

    def _numbers_around(self, start_s: float, end_s: float) -> _Numbers:
        return np.arange(int(start_s / self._period_s) - 6, int(end_s / self._period_s) + 3)

    def _is_ectopic(self, numbers: _Numbers) -> NDArray[np.bool_]:
        drawn = uniform(self.seed, "ectopic", numbers) < 2 * self.ectopic_share
        return np.where(numbers % 2, drawn, False)  # never two in a row

    def _r_peaks_s(self, numbers: _Numbers) -> FloatArray:
        """A steady rhythm, swayed by breathing, by the baroreflex and by chance."""
        steady_s = (numbers + 0.4) * self._period_s
        sway = 1.1 * (uniform(self.seed, "rhythm", numbers) - 0.5)
        for frequency_hz, share in ((self.breaths_per_min / 60, 1.0), (_SLOW_WAVE_HZ, 0.8)):
            change_per_beat = max(2 * abs(math.sin(math.pi * frequency_hz * self._period_s)), 0.3)
            sway += (
                share / change_per_beat * np.sin(2 * np.pi * frequency_hz * steady_s + self.seed)
            )
        shift = self.heart_rate_variation * sway - _PREMATURITY * self._is_ectopic(numbers)
        return steady_s + self._period_s * shift

    def _delay_s(self, role: str, times_s: FloatArray) -> FloatArray:
        if role == "ecg":
            return np.zeros_like(times_s)
        elastic_cm, muscular_cm = _ROUTES_CM[role]
        muscular_m_s = 5.5 + 0.45 * self.pwv_m_s  # muscular arteries stiffen less with age
        travel_s = (elastic_cm / self.pwv_m_s + muscular_cm / muscular_m_s) / 100
        travel_s += _SMALL_VESSELS_S * (role in ("ppg", "toe"))
        # In a wall whose pressure grows exponentially with its area, speed goes as root pressure.
        systolic, diastolic = self.pressures_mmhg(times_s)
        pressure_ratio = (systolic + diastolic) / (self.sbp_mmhg + self.dbp_mmhg)
        return _PRE_EJECTION_S + travel_s / np.sqrt(pressure_ratio)

    def _arrivals_s(self, role: str, numbers: _Numbers) -> FloatArray:
        r_peaks_s = self._r_peaks_s(numbers)
        return r_peaks_s + self._delay_s(role, r_peaks_s)

    def _breath(self, times_s: FloatArray) -> FloatArray:
        return self.breathing * np.sin(2 * np.pi * self.breaths_per_min / 60 * times_s + self.seed)

    def _ecg(self, beats: "_BeatSchedule", times_s: FloatArray) -> FloatArray:
        following = np.searchsorted(beats.arrivals_s, times_s)
        millivolts = np.zeros(times_s.shape)
        for beat in (following - 1, following):
            for ventricular in (False, True) if self.ectopic_share else (False,):
                drawn = ecg_complex(ventricular=ventricular, pace=self._pace)
                wave = np.interp(times_s - beats.arrivals_s[beat], *drawn)
                millivolts += wave * (beats.ectopic[beat] == ventricular)
        return millivolts

    def _pulse(self, role: str, beats: "_BeatSchedule", times_s: FloatArray) -> FloatArray:
        """Systole keeps its length. Diastole stretches to meet the next beat."""
        shape = beat_shape(role, self.age_years)
        starts_s = beats.arrivals_s - (shape.foot_s + LEAD_S) * self._pace
        beat = np.searchsorted(starts_s, times_s, side="right") - 1
        elapsed_s = times_s - starts_s[beat]
        interval_s = starts_s[beat + 1] - starts_s[beat]
        systole_s = np.minimum((LEAD_S + NOTCH_S) * self._pace, 0.9 * interval_s)
        diastole = np.maximum(elapsed_s - systole_s, 0) / (interval_s - systole_s)
        along_s = np.minimum(elapsed_s / systole_s, 1) * (LEAD_S + NOTCH_S) - LEAD_S
        along_s += diastole * (END_S - NOTCH_S)
        floor = beats.floors[beat] + diastole * (beats.floors[beat + 1] - beats.floors[beat])
        wave: FloatArray = beats.heights[beat] * np.interp(along_s, shape.times_s, shape.heights)
        return wave + floor

    def _disturbance(self, role: str, times_s: FloatArray) -> FloatArray:
        total = self._breath(times_s)
        if self.hum:
            total += self.hum * np.sin(2 * np.pi * self.mains_hz * times_s)
        if self.noise:
            total += self.noise * white_noise(self.seed, role, times_s)
        if self.movements_per_min:
            total += self._movement(role, times_s)
        return total

    def _movement(self, role: str, times_s: FloatArray) -> FloatArray:
        """Lurches up to three pulses tall, felt at every site at once but differently."""
        whole, part = np.divmod(times_s / _MOVEMENT_S, 1)
        slots = whole.astype(np.int64)
        moves = uniform(self.seed, "move", slots) < self.movements_per_min * _MOVEMENT_S / 60
        style = uniform(self.seed, f"move {role}", slots)
        lurch = np.sin(2 * np.pi * (1 + 3 * style) * part + 40 * style) + 0.6
        movement: FloatArray = moves * (1 + style) * np.sin(np.pi * part) ** 2 * lurch
        return movement


@dataclass(frozen=True, eq=False)
class _BeatSchedule:
    arrivals_s: FloatArray
    ectopic: NDArray[np.bool_]
    floors: FloatArray
    heights: FloatArray


@lru_cache(maxsize=32)
def _beats(patient: VirtualPatient, role: str, first_page: int, last_page: int) -> _BeatSchedule:
    numbers = np.arange(first_page * _PAGE_BEATS, (last_page + 1) * _PAGE_BEATS)
    r_peaks_s = patient._r_peaks_s(numbers)
    systolic, diastolic = patient.pressures_mmhg(r_peaks_s)
    # After a short wait the ventricle is less full, and the arteries have drained less.
    wait = (r_peaks_s - patient._r_peaks_s(numbers - 1)) / patient._period_s - 1
    ectopic = patient._is_ectopic(numbers)
    stroke = (1 + 0.5 * wait) * np.where(ectopic, 0.6, 1) * (1 + patient._breath(r_peaks_s))
    height = patient.pulse_height(role)
    floors = -0.35 * height * wait * (role != "flow")
    if role not in _HEIGHTS:
        floors += diastolic
        stroke *= (systolic - diastolic) / (patient.sbp_mmhg - patient.dbp_mmhg)
    return _BeatSchedule(patient._arrivals_s(role, numbers), ectopic, floors, height * stroke)
