"""Checks results against each other and against what a body can do.

A wrong sample rate or a wrong unit of distance leaves the signals clean, so only this can see it.
The limits lie outside what the public recordings of docs/validation.md show at their true rates.
"""

from collections.abc import Iterator

from acquisition.recording import Context
from analysis._t_wave import t_peak_ms
from analysis.basics import Quality
from app.pipeline._channels import best_lead
from app.pipeline._concern import Concern
from app.pipeline._sections.channels import SPHYGMOGRAM
from app.pipeline.catalogue import MEASURES, SECTIONS
from app.pipeline.labels import at_site
from app.pipeline.results import ChannelResults, Results
from resources.phrases import Phrase

_LONGEST_EJECTION_MS = 490.0  # about 300 ms at rest, and 410 ms as the rate tends to nothing
_LONGEST_OPTICAL_EJECTION_MS = 560.0  # the notch of a volume pulse comes later
_SHORTEST_EJECTION_MS = 200.0
_SHORTEST_RISE_MS = 70.0
_LONGEST_RISE_MS = 370.0  # longer than a whole ejection at rest
_HALVED_BPM = 62.0  # a heart at rest, with its rate halved, is slower than this
_DOUBLED_BPM = 90.0  # and with it doubled, faster than this
_RESTING_BPM = (42.0, 120.0)
_SHORT_EJECTION_NORMAL_FROM_BPM = 140.0
_LATEST_T_PEAK_MS = 325.0  # after Bazett's correction. About 280 is usual, and 400 at half the rate

_ADULT_YEARS = 16
_CHILD_SHARE = 0.4  # of an adult's shortest path
_ADULT_PATHS_CM = {
    ("carotid", "femoral"): (32.0, 100.0),
    ("carotid", "radial"): (35.0, 110.0),
    ("carotid", "ankle"): (80.0, 200.0),
    ("femoral", "ankle"): (50.0, 125.0),
}
"""By any of the rules for the tape. Inches typed as centimetres fall below each."""
_SLOWEST_M_S = 4.5  # the reference values' lowest tenth centile is 5.2 m/s
_SLOWEST_CHILD_M_S = 3.5
_FASTEST_M_S = 25.0
_FASTEST_AORTA_M_S = 18.5  # their highest ninetieth centile is 18.2 m/s
_FASTEST_YOUNG_AORTA_M_S = 14.0  # and 11.2 m/s under 40 years
_YOUNG_YEARS = 40


def physiology_concerns(context: Context, results: Results) -> Iterator[Concern]:
    everything = tuple(m for m in MEASURES.values() if m.section != "hold_down")
    slowed = _slowed(results)
    if slowed and _has_slow_hearts_ecg(results):
        slowed = None
        yield from _late_notches(results)
    for reason, quality in filter(None, (slowed, _sped_up(results))):
        yield Concern(reason.coded("implausible_rate"), quality, everything)
    yield from _distance_concerns(context, results)


def _shapes(results: Results) -> list[ChannelResults]:
    channels = results.channels.values()
    return [each for each in channels if each.contour and each.trace.quality != Quality.POOR]


def _rate_bpm(results: Results) -> float:
    """0 if there is none."""
    best = results.heart_rate_channel
    return (best and best.trace.heart_rate_bpm) or 0.0


def _ejections_ms(channels: list[ChannelResults]) -> list[float]:
    return [each.contour.t4_ms for each in channels if each.contour and each.contour.t4_ms]


def _long_ejections_ms(channels: list[ChannelResults]) -> dict[str, float]:
    return {
        each.signal.key: ejection_ms
        for each in channels
        for ejection_ms in _ejections_ms([each])
        if ejection_ms > (_LONGEST_OPTICAL_EJECTION_MS if each.is_optical else _LONGEST_EJECTION_MS)
    }


def _has_slow_hearts_ecg(results: Results) -> bool:
    """Whether the T wave comes too early for a slowed recording, which clears the sample rate."""
    lead = best_lead(results.channels)
    ecg = lead.ecg if lead else None
    if not (ecg and ecg.quality == Quality.GOOD and (rate_bpm := ecg.heart_rate_bpm)):
        return False
    peak_ms = t_peak_ms(ecg) if _RESTING_BPM[0] <= rate_bpm < _HALVED_BPM else None
    return peak_ms is not None and peak_ms * (rate_bpm / 60) ** 0.5 < _LATEST_T_PEAK_MS


def _late_notches(results: Results) -> Iterator[Concern]:
    """At a true sample rate, too long an ejection casts doubt only on that pulse's shape."""
    for key, ejection_ms in _long_ejections_ms(_shapes(results)).items():
        reason = Phrase(
            "The notch comes after {ejection:.0f} ms, later than a heart stops ejecting. It may "
            "be another dip, or the sensor may be optical.",
            ejection=ejection_ms,
        )
        sections = ("central", "wave_separation") * (results.sources.get("central") == (key,))
        derived = (measure for name in sections for measure in SECTIONS[name].measures)
        yield Concern(at_site(key, reason), Quality.FAIR, (*SPHYGMOGRAM, *derived), key)


def _slowed(results: Results) -> tuple[Phrase, Quality] | None:
    """A slow heart still ejects in under half a second. A slowed recording does not."""
    shapes = _shapes(results)
    # The slowest channel, since a slowed dicrotic wave may pass for a beat in another.
    rate_bpm = min(filter(None, (each.trace.heart_rate_bpm for each in shapes)), default=0.0)
    if not 0 < rate_bpm < _HALVED_BPM:
        return None
    is_slow = rate_bpm < _RESTING_BPM[0]
    too_long_ms = list(_long_ejections_ms(shapes).values())
    if too_long_ms:
        reason = Phrase(
            "An ejection of {ejection:.0f} ms at {rate:.0f} bpm is too long for a heart. Check "
            "the sample rate: the true one may be higher.",
            ejection=max(too_long_ms),
            rate=rate_bpm,
        )
        is_borne_out = is_slow or len(too_long_ms) > 1
        return reason, Quality.POOR if is_borne_out else Quality.FAIR
    rise_ms = max(each.contour.t1_ms for each in shapes if each.contour)
    if rise_ms > _LONGEST_RISE_MS:
        reason = Phrase(
            "An upstroke of {rise:.0f} ms at {rate:.0f} bpm is too long for a heart. Check the "
            "sample rate: the true one may be higher.",
            rise=rise_ms,
            rate=rate_bpm,
        )
        return reason, Quality.POOR if is_slow else Quality.FAIR
    if is_slow and not _ejections_ms(shapes):
        return _unusual_rate(rate_bpm), Quality.FAIR
    return None


def _sped_up(results: Results) -> tuple[Phrase, Quality] | None:
    """A fast heart's pulse still takes its time to rise and to eject."""
    rate_bpm, shapes = _rate_bpm(results), _shapes(results)
    if not shapes or rate_bpm < _DOUBLED_BPM:
        return None
    is_fast = rate_bpm > _RESTING_BPM[1] and bool(results.pwv or results.central)
    is_abrupt = any(each.contour and each.contour.t1_ms < _SHORTEST_RISE_MS for each in shapes)
    is_brief = rate_bpm < _SHORT_EJECTION_NORMAL_FROM_BPM and any(
        ejection_ms < _SHORTEST_EJECTION_MS for ejection_ms in _ejections_ms(shapes)
    )
    if is_abrupt or is_brief:
        reason = Phrase(
            "The pulse is briefer than a heart makes it at {rate:.0f} bpm. Check the sample "
            "rate: the true one may be lower.",
            rate=rate_bpm,
        )
        return reason, Quality.POOR if is_fast + is_abrupt + is_brief > 1 else Quality.FAIR
    return (_unusual_rate(rate_bpm), Quality.FAIR) if is_fast else None


def _unusual_rate(rate_bpm: float) -> Phrase:
    return Phrase(
        "A heart rate of {rate:.0f} bpm is unusual at rest. Count the pulse, and if it differs, "
        "check the sample rate.",
        rate=rate_bpm,
    )


def _distance_concerns(context: Context, results: Results) -> Iterator[Concern]:
    pwv = results.pwv
    if not (pwv and pwv.path_cm and pwv.pwv_m_s):
        return
    near, far = (results.channels[key].signal.role for key in results.sources["pwv"])
    age_years = context.age_years
    is_child = age_years is not None and age_years < _ADULT_YEARS
    slowest, fastest = _SLOWEST_CHILD_M_S if is_child else _SLOWEST_M_S, _FASTEST_M_S
    if (near, far) == ("carotid", "femoral"):
        is_young = age_years is not None and age_years < _YOUNG_YEARS
        fastest = _FASTEST_YOUNG_AORTA_M_S if is_young else _FASTEST_AORTA_M_S
    is_unlikely = not slowest <= pwv.pwv_m_s <= fastest
    shortest_cm, longest_cm = _ADULT_PATHS_CM.get((near, far), (0.0, pwv.path_cm))
    measures = (MEASURES["pwv_m_s"], MEASURES["path_cm"])
    if not shortest_cm * (_CHILD_SHARE if is_child else 1) <= pwv.path_cm <= longest_cm:
        reason = Phrase(
            "A path of {path:.0f} cm does not fit these two sites. Check the distance, and that "
            "it is in centimetres and not inches.",
            path=pwv.path_cm,
        )
        is_sure = is_unlikely or age_years is not None  # else it may be a child's
        quality = Quality.POOR if is_sure else Quality.FAIR
        yield Concern(reason.coded("implausible_distance"), quality, measures)
    elif is_unlikely:
        reason = Phrase(
            "A velocity of {pwv:.1f} m/s is outside the usual range. Check the distance, its "
            "unit and the sample rate.",
            pwv=pwv.pwv_m_s,
        )
        yield Concern(reason.coded("implausible_pwv"), Quality.FAIR, measures)
