"""What rules a transit time out, and what about its two signals deserves a warning."""

from collections.abc import Iterator

from analysis._arguments import require_type
from analysis._delays import FEWEST_BEATS, mostly_clipped
from analysis.basics import Quality, Unavailable
from analysis.pulse import Pulse
from resources.phrases import Phrase

# Physiology, with a wide margin.
_POSSIBLE_M_S = (2.0, 30.0)
_POSSIBLE_MS = (5.0, 500.0)

_RATE_CHANGE_BPM = 5.0  # Pulsedesk's own setting, not from a guideline


def speed_m_s(path_cm: float, transit_ms: float) -> float:
    return 10 * path_cm / transit_ms


def require_pulses(proximal: Pulse, distal: Pulse) -> None:
    require_type(proximal, Pulse, "proximal", "analyze_pulse")
    require_type(distal, Pulse, "distal", "analyze_pulse")
    if reason := _why_untimeable(proximal):
        raise Unavailable(Phrase("At the proximal site: {reason}", reason=reason))
    if reason := _why_untimeable(distal):
        raise Unavailable(Phrase("At the distal site: {reason}", reason=reason))


def _why_untimeable(pulse: Pulse) -> Phrase | None:
    spoilt = pulse.quality is Quality.POOR and pulse.beats.accepted.sum() < FEWEST_BEATS
    return pulse.advice if spoilt and not mostly_clipped(pulse) else None


def require_possible(transit_ms: float, margin_ms: float, path_cm: float | None) -> None:
    if transit_ms <= -max(_POSSIBLE_MS[0], margin_ms):
        raise Unavailable(
            Phrase(
                "The pulse reaches the distal site {lead:.0f} ms before the proximal one, so the "
                "channels seem to be swapped. Check which sensor is at which site.",
                lead=-transit_ms,
            ).coded("swapped")
        )
    if not _POSSIBLE_MS[0] + margin_ms <= transit_ms <= _POSSIBLE_MS[1]:
        raise Unavailable(
            Phrase(
                "A transit time of {transit:.1f} ms implies an impossible speed. "
                "Check that each sensor is at its own site.",
                transit=transit_ms,
            )
        )
    if (
        path_cm is not None
        and not _POSSIBLE_M_S[0] <= speed_m_s(path_cm, transit_ms) <= _POSSIBLE_M_S[1]
    ):
        raise Unavailable(
            Phrase(
                "{path:g} cm in {transit:.1f} ms is an impossible speed for a pulse. "
                "Check the distance and where the sensors are.",
                path=path_cm,
                transit=transit_ms,
            )
        )


def signal_warnings(proximal: Pulse, distal: Pulse, gated: bool) -> Iterator[Phrase]:
    before, after = proximal.heart_rate_bpm, distal.heart_rate_bpm
    if gated and before and after and abs(after - before) > _RATE_CHANGE_BPM:
        yield Phrase(
            "The heart rate moved from {before:.0f} to {after:.0f} bpm between the sites. "
            "Let the patient rest and repeat.",
            before=before,
            after=after,
        )
    if mostly_clipped(proximal) or mostly_clipped(distal):
        yield Phrase("Beats with a clipped top were timed. Lower the gain and repeat.")
    elif Quality.POOR in (proximal.quality, distal.quality):
        yield Phrase("The signal is poor at one site or both.")
    if proximal.inverted or distal.inverted:
        yield Phrase("A signal was upside down and was turned over. Check the sensor's wiring.")
