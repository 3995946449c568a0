"""What a reader must know about a recording before trusting its numbers."""

from acquisition.recording import Outcome, Recording
from app.pipeline._sample_rate import true_rate_hz
from app.pipeline.recall import recalled
from app.pipeline.results import Results
from resources.phrases import Phrase, code_of


def cautions(recording: Recording, results: Results) -> list[str]:
    """What must be said wherever this recording's numbers are shown."""
    context, found = recording.context, list[str]()
    if recording.stream.simulated:
        found.append(
            Phrase("This recording is simulated. It is not from a person.").coded("simulated")
        )
    if recording.stream.details.get("replayed"):
        found.append(Phrase("This is a replay of an earlier recording."))
    if context.ending and context.ending.outcome != Outcome.FINISHED:
        found.append(
            Phrase(
                "The recording was interrupted. {reason}", reason=recalled(context.ending.reason)
            )
            if context.ending.reason
            else Phrase("The recording was interrupted. What it held until then is kept.")
        )
    if lost_s := sum(gap.length for gap in context.gaps) / true_rate_hz(recording):
        found.append(Phrase("{seconds:.3g} s of samples are missing.", seconds=lost_s))
    if context.corrections or context.selection_s != context.steady_run_s:
        found.append(Phrase("The operator changed which beats are used."))
    if context.swapped_sites:
        found.append(Phrase("The two sensors' sites were swapped after recording."))
    found += results.pwv.warnings if results.pwv else ()
    if results.norm and context.distance and context.distance.rule == "subtracted":
        found.append(Phrase("The reference values assume 0.8 of the direct distance."))
    for warning in results.blood_pressure.warnings if results.blood_pressure else ():
        if code_of(warning) == "own_cuff":
            found.append(Phrase("Blood pressure calibration: {warning}", warning=warning))
        else:
            found.append(Phrase("Blood pressure estimate: {warning}", warning=warning))
    return [*found, *dict.fromkeys(each.reason for each in results.concerns), *recording.notices]
