"""Decides every caution about the results, and the grades that each lowers."""

from collections.abc import Iterator

from acquisition._rig_facts import failed_response, is_delay_unmeasured
from acquisition.recording import Recording, Stream
from analysis._coupling import coupling_doubt
from analysis._deficit import pulse_deficit
from analysis._doubt import Doubt
from analysis.basics import Quality
from app.pipeline._channels import best_lead
from app.pipeline._concern import Concern
from app.pipeline._measure import Measure
from app.pipeline._physiology import physiology_concerns
from app.pipeline._sample_rate import rate_concerns
from app.pipeline._sections.central import AUGMENTATION, UNSCALED
from app.pipeline._sections.channels import ARRIVAL, RISE, SHAPE, SPHYGMOGRAM
from app.pipeline._wrist import press_concerns
from app.pipeline.catalogue import MEASURES, SECTIONS
from app.pipeline.labels import at_site, channel_label
from app.pipeline.results import ChannelResults, Results
from resources.phrases import Phrase

_RATES_AGREE_BPM = 5.0
_RATES_AGREE_SHARE = 0.05


def concerns_about(recording: Recording, results: Results) -> tuple[Concern, ...]:
    """The gravest kinds first."""
    return (
        *rate_concerns(recording),
        *physiology_concerns(recording.context, results),
        *_rig(recording.stream, results),
        *press_concerns(recording.context, results),
        *_rhythm(results),
        *(each for channel in results.channels.values() for each in _heart_rate(results, channel)),
        *(each for channel in results.channels.values() for each in _channel(results, channel)),
        *_central(results),
        *_extras(results),
    )


def _of(doubt: Doubt | None, measures: tuple[Measure, ...], channel: str = "") -> Iterator[Concern]:
    if doubt:
        reason = at_site(channel, doubt.reason) if channel else doubt.reason
        yield Concern(reason, doubt.quality, measures, channel)


def _central_measures() -> tuple[Measure, ...]:
    return (*SECTIONS["central"].measures, *SECTIONS["wave_separation"].measures)


def _rig(stream: Stream, results: Results) -> Iterator[Concern]:
    for key, channel in results.channels.items():
        if failed_response(stream, channel.signal.index):
            reason = Phrase(
                "This input failed its response test, so it may distort the pulse and its timing."
            )
            sections = [SECTIONS[name] for name, keys in results.sources.items() if key in keys]
            derived = (measure for section in sections for measure in section.measures)
            yield from _of(Doubt(reason), (*SHAPE, *ARRIVAL, *SPHYGMOGRAM, *derived), key)
    if results.pwv:
        near, far = (results.channels[key].signal.index for key in results.sources["pwv"])
        if is_delay_unmeasured(stream, near, far):
            reason = Phrase(
                "This rig's channel delay was never measured, and any delay is counted as transit "
                "time. Measure it on the Calibrate page."
            )
            yield Concern(reason.coded("delay_unmeasured"))


def _rhythm(results: Results) -> Iterator[Concern]:
    """It lowers no grade: the numbers are right for the beats that they rest on."""
    if any(results.rhythm_of(section) == "irregular" for section in results.sources):
        reason = Phrase(
            "The rhythm is irregular, so velocity and pressure vary from beat to beat, and a "
            "cuff reading is less sure."
        )
        if results.pwv or results.central or results.blood_pressure:
            yield Concern(reason.coded("irregular_rhythm"))


def _heart_rate(results: Results, channel: ChannelResults) -> Iterator[Concern]:
    """A channel's rate is held against the best one, if both cover the same time."""
    key, rate = channel.signal.key, (MEASURES["heart_rate_bpm"],)
    lead, best = best_lead(results.channels, channel), results.heart_rate_channel
    if lead and lead.ecg and channel.pulse and (deficit := pulse_deficit(lead.ecg, channel.pulse)):
        reason = Phrase(
            "There is a pulse deficit: {pulseless} of {heartbeats} heartbeats raise no pulse. "
            "The heart rate is the ECG's.",
            pulseless=deficit.pulseless,
            heartbeats=deficit.heartbeats,
        )
        yield Concern(at_site(key, reason).coded("pulse_deficit"), Quality.FAIR, rate, key)
    elif (
        best
        and channel.signal.spans_s == best.signal.spans_s
        and (best_bpm := best.trace.heart_rate_bpm)
        and (bpm := channel.trace.heart_rate_bpm)
        and abs(bpm - best_bpm) > max(_RATES_AGREE_BPM, _RATES_AGREE_SHARE * best_bpm)
    ):
        reason = Phrase(
            "The heart rates disagree: {rate:.0f} bpm ({site}) and {other_rate:.0f} bpm ({other}). "
            "A sensor may be disturbed, or some heartbeats may give no pulse.",
            rate=best_bpm,
            site=channel_label(best.signal.key),
            other_rate=bpm,
            other=channel_label(key),
        )
        yield Concern(reason, Quality.FAIR, rate, key)
        if channel.trace.quality == best.trace.quality and (channel.ecg or not best.ecg):
            yield Concern(
                reason, Quality.FAIR, rate, best.signal.key
            )  # neither has the better claim


def _channel(results: Results, channel: ChannelResults) -> Iterator[Concern]:
    key, site = channel.signal.key, channel_label(channel.signal.key)
    if pulse := channel.pulse:
        yield from (Concern(at_site(key, notice)) for notice in pulse.notices)
        if pulse.inverted:
            yield Concern(Phrase("{site}: the signal was upside down, and was turned.", site=site))
    by_level = not channel.is_optical and channel.signal.channel.high_pass_hz is None
    if channel.average and (doubt := coupling_doubt(channel.average, by_level=by_level)):
        derived = _central_measures() if results.sources.get("central") == (key,) else ()
        if channel.is_optical:  # nearly all such sensors are coupled, and their users know it
            doubt = Doubt(doubt.reason)
        features = SECTIONS["pressure_features"].measures
        yield from _of(doubt, (*SHAPE, *SPHYGMOGRAM, *features, *derived), key)
    if rise := channel.rise:
        yield from _of(rise.doubt, RISE, key)
        if rise.few_beats:
            yield Concern(Phrase("{site}: the rise time rests on few beats.", site=site))
    if channel.hold_down and channel.hold_down.at_edge:
        yield Concern(Phrase("{site}: the best force may lie beyond those tried.", site=site))


def _central(results: Results) -> Iterator[Concern]:
    if central := results.central:
        scaled = tuple(each for each in _central_measures() if each.key not in UNSCALED)
        yield from _of(central.pressure_doubt, scaled)
        yield from _of(central.aix_doubt, tuple(MEASURES[key] for key in AUGMENTATION))
    if results.separation:
        yield from _of(results.separation.doubt, SECTIONS["wave_separation"].measures)


def _extras(results: Results) -> Iterator[Concern]:
    for channel, owner in [
        ("", results.extras),
        *((k, c.extras) for k, c in results.channels.items()),
    ]:
        for key, found in owner.items():
            yield from _of(getattr(found, "doubt", None), SECTIONS[key].measures, channel)
