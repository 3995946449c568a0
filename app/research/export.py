"""A recording, or a cohort of them, as a folder of tidy files that can be shared."""

import itertools
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from acquisition.files._export.allowed import shared_age
from acquisition.files.exporting import export_csv, export_edf, write_csv
from acquisition.files.privacy import deidentified
from acquisition.files.sidecar import sidecar_path
from acquisition.files.storage import make_private_folder
from acquisition.recording import Recording
from app.pipeline._wrist import side_and_finding
from app.pipeline.cautions import cautions
from app.pipeline.derived import BEAT_COLUMNS, RESULT_COLUMNS, beat_rows, result_rows
from app.pipeline.document import rounded
from app.pipeline.results import Results
from app.pipeline.run import analyze
from app.pipeline.values import values_of
from app.research._destinations import check_destination
from app.research.cohort import dictionary_path, inputs_of, save_table
from app.research.dictionary import CHANNEL_UNIT, ENTRIES, Entry, entry_of, write_dictionary
from app.research.jobs import Job, Recipe, read_job
from app.research.parts import COHORT_FILE, DICTIONARY_FILE, PARTS
from app.research.rows import Row, failed_row, row_of_results
from app.research.variables import Variable
from resources.phrases import Phrase

_AVERAGE_COLUMNS = ("channel", "time_s", "value", "unit", "quality", "beats_averaged")
_SIGNAL_WRITERS = {"samples": export_csv, "edf": export_edf}
_CHANNELS = Entry(
    "role (unit)",
    Phrase("Channel"),
    CHANNEL_UNIT,
    Phrase("One column for each channel, calibrated and unfiltered. Empty in a gap."),
)


@dataclass(frozen=True, kw_only=True)
class Choices:
    parts: Collection[str] = tuple(PARTS)
    identified: bool = False
    overwrite: bool = False


def export_files(folder: Path, parts: Collection[str]) -> list[Path]:
    """Every file that the export of one recording writes."""
    files = [folder / part.file for name, part in PARTS.items() if name in parts]
    sidecars = [sidecar_path(folder / PARTS[n].file) for n in _SIGNAL_WRITERS if n in parts]
    return [*files, *sidecars, folder / DICTIONARY_FILE]


def check_export(folder: Path, inputs: Sequence[Path], choices: Choices) -> None:
    """Raises FileError. Parts that were not chosen count too: they would pass for this export's."""
    targets = export_files(folder, PARTS)
    check_destination(targets, inputs, overwrite=choices.overwrite, new_folders=True)


def export_recording(
    folder: Path, source: Path, recording: Recording, results: Results, choices: Choices
) -> None:
    """`source` is where the recording came from. Raises FileError."""
    check_export(folder, [source], choices)
    make_private_folder(folder)
    overwrite = choices.overwrite
    entries: list[tuple[str, Entry]] = []
    for name, write in _SIGNAL_WRITERS.items():
        if name in choices.parts:
            path = folder / PARTS[name].file
            write(path, recording, identified=choices.identified, overwrite=overwrite)
    if "samples" in choices.parts:
        flag = [ENTRIES["simulated"]] * recording.stream.simulated
        entries += [(PARTS["samples"].file, e) for e in (ENTRIES["time_s"], _CHANNELS, *flag)]
    shared = recording if choices.identified else deidentified(recording)
    results = _with_channels_of(shared, results)
    remarks = " | ".join(cautions(shared, results))
    labels = side_and_finding(shared.context, results)
    for name, columns, rows in [
        ("beats", BEAT_COLUMNS, beat_rows(results)),
        ("average", _AVERAGE_COLUMNS, _average_rows(results)),
        (
            "results",
            (*RESULT_COLUMNS, "cautions"),
            ((*row, remarks) for row in result_rows(results)),
        ),
    ]:
        if name in choices.parts:
            header, at = (*columns, "simulated", "side", "finding"), columns.index("channel")
            marked = ((*row, recording.stream.simulated, *labels[row[at] or ""]) for row in rows)
            write_csv(folder / PARTS[name].file, header, marked, overwrite=overwrite)
            entries += [(PARTS[name].file, ENTRIES[column]) for column in header]
    if "results" in choices.parts:
        keys = dict.fromkeys(value.measure.key for value in values_of(results))
        entries += [(PARTS["results"].file, entry_of(Variable(key))) for key in keys]
    write_dictionary(folder / DICTIONARY_FILE, entries, overwrite=overwrite)


def unused_folder(parent: Path) -> Path:
    """A name for an export under `parent` that nothing has yet, and that holds no date."""
    names = (f"pulsedesk-export-{number}" for number in itertools.count(1))
    return next(parent / name for name in names if not (parent / name).exists())


def recording_folder(folder: Path, number: int) -> Path:
    """Numbered, because the name of a file or a session may tell who or when."""
    return folder / f"recording-{number:03}"


def check_cohort_export(folder: Path, count: int, inputs: Sequence[Path], choices: Choices) -> None:
    targets = [folder / COHORT_FILE, dictionary_path(folder / COHORT_FILE)]
    for number in range(1, count + 1):
        targets += export_files(recording_folder(folder, number), PARTS)
    check_destination(targets, inputs, overwrite=choices.overwrite, new_folders=True)


def export_cohort(
    folder: Path, jobs: Sequence[Job], recipe: Recipe, choices: Choices
) -> Iterator[Row]:
    """Yields each job's row once it is exported, and ends by writing the cohort's table."""
    check_cohort_export(folder, len(jobs), inputs_of(jobs), choices)
    make_private_folder(folder)
    shared, aliases = [], dict[object, str]()
    for number, job in enumerate(jobs, 1):
        target = recording_folder(folder, number)
        row = _export_job(target, job, recipe, choices)
        yield row
        if choices.identified:
            others = {"source": job.file, **job.others}
            shared.append(replace(row, job=replace(job, file=target.name, others=others)))
        else:
            shared.append(_anonymous(row, target, aliases))
    table = folder / COHORT_FILE
    save_table(table, shared, identified=choices.identified, overwrite=choices.overwrite)


def _export_job(folder: Path, job: Job, recipe: Recipe, choices: Choices) -> Row:
    try:
        recording = read_job(job, recipe)
        results = analyze(recording, recipe.settings)
        export_recording(folder, job.path, recording, results, choices)
        if not choices.identified:
            # Its code only tells whose recordings belong together, and is replaced afterwards.
            code = recording.context.patient_code
            recording = deidentified(recording).with_context(patient_code=code)
            results = _with_channels_of(recording, results)
        row = row_of_results(job, recording, results)
    except Exception as error:
        return failed_row(job, error)
    return replace(row, document={})


def _with_channels_of(shared: Recording, results: Results) -> Results:
    """A unit is copied from a heading, where it may be a name: `femoral [Jo Weber]`."""
    described = shared.stream.channels
    channels = {
        key: replace(each, signal=replace(each.signal, channel=described[each.signal.index]))
        for key, each in results.channels.items()
    }
    return replace(results, channels=channels)


def _anonymous(row: Row, folder: Path, aliases: dict[object, str]) -> Row:
    """A table's subjects and its own columns may be names or record numbers, so none is kept."""
    details = dict(row.details)
    if subject := details.get("subject"):
        details["subject"] = aliases.setdefault(subject, f"subject-{len(aliases) + 1:03}")
    if isinstance(age := details.get("age"), int | float):
        details["age"] = shared_age(age)
    job = Job(file=folder.name, path=folder, excluded="yes" if row.job.excluded else "")
    error = row.error and Phrase("This recording could not be exported.")
    return replace(row, job=job, details=details, error=error)


def _average_rows(results: Results) -> Iterator[tuple[object, ...]]:
    for key, channel in results.channels.items():
        if beat := channel.average:
            unit = channel.signal.unit
            for time_s, value in zip(beat.time_s.tolist(), beat.wave.tolist(), strict=True):
                yield key, time_s, rounded(value), unit, channel.trace.quality, beat.beat_count
