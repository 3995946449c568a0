"""Results as a notebook shows them and as pandas takes them."""

from dataclasses import dataclass, field
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

from acquisition.recording import Recording
from app.pipeline import results as pipeline
from app.pipeline._sample_rate import at_true_rate
from app.pipeline.cautions import cautions
from app.pipeline.derived import BEAT_COLUMNS, beat_rows
from app.pipeline.document import as_document
from app.pipeline.key_values import key_values
from app.pipeline.values import Value, values_of
from resources.phrases import Phrase


@dataclass(frozen=True)
class Picture:
    """It shows itself in a notebook."""

    png: bytes = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as a PNG file."""
        Path(path).write_bytes(self.png)

    def _repr_png_(self) -> bytes:
        return self.png


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Results(pipeline.Results):
    """All that was measured in one recording. A notebook shows it as a table.

    Attributes:
        pwv: `pwv_m_s`, `transit_ms`, `ci95_m_s`, `quality` and `by_method`.
        central: `sbp_mmhg`, `aix_pct`, `ejection_ms` and the aortic `wave`.
        separation: `waves.rm`, `waves.ri`, and the same `by_flow`.
        blood_pressure: `sbp_mmhg` and `dbp_mmhg`, with their intervals.
        channels: By role. Each has its `trace`, `rhythm`, `rise`, `contour` and `bands`.
        unavailable: Why each of these is None, if it is.

    >>> import pulsedesk
    >>> results = pulsedesk.analyze(pulsedesk.sample_recording())
    >>> results  # doctest: +ELLIPSIS
    <Results of carotid, femoral: pwv_m_s=7.5 (good), ...>
    >>> results.table()[0]["measure"], results.beats()[0]["channel"]
    ('pwv_m_s', 'carotid')
    """

    recording: Recording
    file: str | None = None
    """The path that was analysed, as it was given."""

    @property
    def cautions(self) -> list[str]:
        """What to keep in mind about these numbers."""
        return [plain(each) for each in cautions(self.recording, self)]

    def to_dict(self) -> dict[str, Any]:
        """What `pulsedesk analyze --json` prints."""
        origin = {"file": self.file, "subject": self.recording.context.patient_code}
        return {k: v for k, v in origin.items() if v} | as_document(self.recording, self)

    def table(self) -> list[dict[str, Any]]:
        """One dict for each measure: its value, unit and quality, or why it is withheld."""
        return [
            {
                "measure": value.measure.key,
                "channel": value.channel or None,
                "value": value.number,
                "unit": value.unit,
                "quality": None if value.withheld else plain(value.quality),
                "withheld": plain(value.withheld),
            }
            for value in values_of(self)
        ]

    def beats(self) -> list[dict[str, Any]]:
        """One dict for each beat of each channel: its times in seconds, and whether it was used."""
        return [dict(zip(BEAT_COLUMNS, map(plain, row), strict=True)) for row in beat_rows(self)]

    def plot(self) -> Picture:
        """The signals and the main charts of Review. Only this imports Qt; it needs no display."""
        from app.report._picture import picture_png

        return Picture(picture_png(at_true_rate(self.recording), self))

    def __repr__(self) -> str:
        numbers = ", ".join(
            f"{value.measure.key}={value.text} ({value.quality})"
            for value in key_values(self.recording.context.examination, values_of(self))
        )
        return f"<Results of {', '.join(self.channels) or 'no channel'}: {numbers or 'no numbers'}>"

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{escape(caution)}</li>" for caution in self.cautions)
        rows = "".join(map(_html_row, (v for v in values_of(self) if _is_summary(v))))
        missing = "".join(
            f"<li>{escape(name)}: {escape(plain(why))}</li>"
            for name, why in self.unavailable.items()
        )
        return (
            f"<div><ul>{notes}</ul><table><thead><tr><th>Measure</th><th>Value</th><th>Unit</th>"
            f"<th>Quality</th></tr></thead><tbody>{rows}</tbody></table>"
            f"<details><summary>Not measured</summary><ul>{missing}</ul></details></div>"
        )


def plain(cell: object) -> Any:
    """Text as a bare str, without advice for the command line. Empty text is None."""
    if isinstance(cell, Phrase):
        cell = cell.without_flag_hints()
    return str.__str__(cell) or None if isinstance(cell, str) else cell


def _is_summary(value: Value) -> bool:
    return "sphygmogram" not in value.measure.json


def _html_row(value: Value) -> str:
    cells = (value.title, value.text, value.unit, value.withheld or value.quality)
    tags = "".join(f"<td>{escape(cell)}</td>" for cell in cells)
    return f'<tr title="{escape(value.measure.meaning)}">{tags}</tr>'
