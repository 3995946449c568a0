"""What a reader must know about a recording before trusting its numbers."""

from acquisition.recording import Outcome, Recording
from app.pipeline.labels import channel_label
from app.pipeline.recall import recalled
from app.pipeline.results import Results
from resources.phrases import Phrase

_RATES_AGREE_BPM = 5.0
_RATES_AGREE_SHARE = 0.05


def cautions(recording: Recording, results: Results) -> list[str]:
    """What must be said wherever this recording's numbers are shown."""
    context, said = recording.context, list[str]()
    if recording.stream.simulated:
        said.append(
            Phrase("This recording is simulated. It is not from a person.").coded("simulated")
        )
    if recording.stream.details.get("replayed"):
        said.append(Phrase("This is a replay of an earlier recording."))
    if context.ending and context.ending.outcome != Outcome.FINISHED:
        said.append(
            Phrase(
                "The recording was interrupted. {reason}", reason=recalled(context.ending.reason)
            )
            if context.ending.reason
            else Phrase("The recording was interrupted. What it held until then is kept.")
        )
    if lost_s := sum(gap.length for gap in context.gaps) / recording.stream.sample_rate_hz:
        said.append(Phrase("{seconds:.3g} s of samples are missing.", seconds=lost_s))
    if context.corrections or context.selection_s:
        said.append(Phrase("The operator changed which beats are used."))
    said += results.pwv.warnings if results.pwv else ()
    if results.norm and context.distance and context.distance.rule == "subtracted":
        said.append(Phrase("The reference values assume 0.8 of the direct distance."))
    for warning in results.blood_pressure.warnings if results.blood_pressure else ():
        said.append(Phrase("Blood pressure estimate: {warning}", warning=warning))
    return [*said, *_rate_cautions(results), *_channel_cautions(results), *recording.notices]


def _rate_cautions(results: Results) -> list[Phrase]:
    """Each channel is held against the best one, if both cover the same time."""
    best = results.heart_rate_channel
    if not (best and (best_bpm := best.trace.heart_rate_bpm)):
        return []
    return [
        Phrase(
            "The heart rates disagree: {rate:.0f} bpm ({site}) and {other_rate:.0f} bpm ({other}). "
            "A sensor may be disturbed, or some heartbeats may give no pulse.",
            rate=best_bpm,
            site=channel_label(best.signal.key),
            other_rate=bpm,
            other=channel_label(key),
        )
        for key, channel in results.channels.items()
        if channel.signal.spans_s == best.signal.spans_s
        and (bpm := channel.trace.heart_rate_bpm)
        and abs(bpm - best_bpm) > max(_RATES_AGREE_BPM, _RATES_AGREE_SHARE * best_bpm)
    ]


def _channel_cautions(results: Results) -> list[Phrase]:
    said = []
    for key, channel in results.channels.items():
        site = channel_label(key)
        if channel.pulse and channel.pulse.inverted:
            said.append(Phrase("{site}: the signal was upside down, and was turned.", site=site))
        if channel.rise and channel.rise.few_beats:
            said.append(Phrase("{site}: the rise time rests on few beats.", site=site))
        if channel.hold_down and channel.hold_down.at_edge:
            said.append(Phrase("{site}: the best force may lie beyond those tried.", site=site))
    return said
