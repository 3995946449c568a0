"""The large live numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from analysis.basics import Quality
from analysis.blood_pressure.estimate import Basis
from app._presentation.headlines import rhythm_remarks
from app._presentation.language import joined, tr
from app.gui.examine.score_tile import ScoreTile
from app.gui.kit.theme import theme
from app.gui.kit.widgets import (
    STRETCH,
    ElidedLabel,
    column,
    label,
    row,
    rule,
    scrolling,
    set_look,
    show_text,
    tooltip,
)
from app.gui.summary import short_intervals
from app.pipeline.catalogue import MEASURES
from app.pipeline.labels import QUALITY_LABELS, channel_label
from app.pipeline.results import Results
from app.pipeline.values import Value, value_of
from resources.phrases import Phrase

_WIDTH = 250
_CALIBRATION = Phrase("Cuff calibration")
_TITLES = {
    "band_low_pct": Phrase("Band energy"),
    "estimated_sbp_mmhg": Phrase("Blood pressure estimate"),
}


@dataclass(frozen=True)
class TileContent:
    number: str = "–"
    unit: str = ""
    detail: str = ""
    quality: Quality | None = None


class Tile(QWidget):
    def __init__(self, title: str, meaning: str = "", look: str = "number") -> None:
        super().__init__()
        self.setToolTip(tooltip(meaning))
        self.title = ElidedLabel("muted")
        self.title.setText(title)
        self.title.setToolTip("")
        self.title.setMinimumHeight(24)  # as high as the grade beside it
        self.number = label(look=look)
        self.detail = label(look="small", wrap=True)
        self._unit = label(look="muted")
        self._unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
        self._unit.setContentsMargins(0, 0, 0, {"hero": 10, "number": 6}.get(look, 0))
        self._grade = label(look="chip")
        heading = row(self.title, STRETCH, self._grade, spacing=0)
        figure = row(self.number, self._unit, STRETCH, spacing=5)
        self.setLayout(column(heading, figure, self.detail, spacing=0))
        self.show_reading(TileContent())

    def show_reading(self, reading: TileContent) -> None:
        self.number.setText(reading.number)
        colour = f"color: {theme().muted}" if reading.quality == Quality.POOR else ""
        if reading.quality and colour != self.number.styleSheet():
            self.number.setStyleSheet(colour)
        self._unit.setText(reading.unit)
        show_text(self.detail, reading.detail)
        doubtful = reading.quality if reading.quality != Quality.GOOD else None
        set_look(self._grade, f"chip-{doubtful}")
        show_text(self._grade, tr(QUALITY_LABELS[doubtful]) if doubtful else "")


class TileCard(QFrame):
    def __init__(self, tiles: Sequence[QWidget]) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self.setFixedWidth(_WIDTH)
        parts = [part for tile in tiles for part in (rule(), tile)][1:]
        self.setLayout(column(scrolling(column(*parts, STRETCH, spacing=6, margin=12))))


class LiveNumbers(TileCard):
    """A tile for each key of the catalogue: the first largest, and those for research last."""

    def __init__(self, keys: Sequence[str], research_keys: Sequence[str] = ()) -> None:
        looks = {key: "hero" if key == keys[0] else "number" for key in keys}
        if keys[0] == "estimated_sbp_mmhg":  # two figures are too wide for the largest type
            looks[keys[0]] = "number"
        looks |= dict.fromkeys(research_keys, "heading")
        self.tiles = {
            key: Tile(tr(_TITLES.get(key, MEASURES[key].label)), tr(MEASURES[key].meaning), look)
            for key, look in looks.items()
        }
        self.score = ScoreTile()
        tiles: list[QWidget] = list(self.tiles.values())
        super().__init__([*tiles[:2], self.score, *tiles[2:]])

    def show_results(self, results: Results | None) -> None:
        explained = set[str]()
        for key, tile in self.tiles.items():
            content = _reading(results, key) if results else TileContent()
            if content.quality == Quality.POOR and content.detail in explained:
                content = replace(content, detail="")  # a tile above gives the same reason
            explained.add(content.detail)
            tile.show_reading(content)
        if pressure := self.tiles.get("estimated_sbp_mmhg"):
            estimate = results.blood_pressure if results else None
            repeats_the_cuff = estimate and estimate.basis is Basis.OWN_CUFF
            title = _CALIBRATION if repeats_the_cuff else _TITLES["estimated_sbp_mmhg"]
            pressure.title.setText(tr(title))


def _reading(results: Results, key: str) -> TileContent:
    channel = _channel_for(results, key)
    value = value_of(results, key, channel)
    if value is None:
        reason = results.unavailable.get(MEASURES[key].section)
        has_pulse = any(each.pulse and each.average for each in results.channels.values())
        # The reason may stand already in the tile above, or beside the trace.
        is_told = key == "transit_ms" or not has_pulse
        return TileContent(detail=tr(reason) if reason and not is_told else "")
    # A poor timing has an interval to say how poor. Any other poor number is left out.
    if value.quality == Quality.POOR and value.measure.section != "pwv":
        doubts = (each for each in results.concerns if each.bears_on(value.measure, channel))
        why = next((tr(each.reason) for each in doubts if each.quality == Quality.POOR), "")
        return TileContent(detail=why, quality=Quality.POOR)
    if value.withheld:
        return TileContent(detail=tr(value.withheld))
    if key == "estimated_sbp_mmhg":
        return _pressure(results, value)
    number, detail = value.text, ""
    if key == "band_low_pct" and (bands := results.channels[channel].bands):
        number = f"{bands.low_pct:.0f} / {bands.middle_pct:.1f} / {bands.high_pct:.1f}"
        detail = tr("{site}: low / middle / high", site=channel_label(channel))
    elif key == "pwv_m_s" and results.pwv and results.pwv.ci95_m_s:
        low, high = results.pwv.ci95_m_s
        detail = tr("95 % interval {low:.1f} to {high:.1f}", low=low, high=high)
    elif key == "heart_rate_bpm":
        detail = joined(map(tr, rhythm_remarks(results.channels[channel])))
    elif channel and len(results.channels) > 1:
        detail = tr(channel_label(channel))
    return TileContent(number, value.unit, detail, value.quality)


def _pressure(results: Results, systolic: Value) -> TileContent:
    estimate = results.blood_pressure
    assert estimate
    number = f"{estimate.sbp_mmhg:.0f}/{estimate.dbp_mmhg:.0f}"
    if estimate.basis is Basis.OWN_CUFF:
        return TileContent(
            number, systolic.unit, tr("This is the cuff's reading."), systolic.quality
        )
    interval = short_intervals(*estimate.sbp_ci95_mmhg, *estimate.dbp_ci95_mmhg)
    _long_interval, *remarks = systolic.remarks
    detail = "\n".join([interval, *map(tr, remarks)])
    return TileContent(number, systolic.unit, detail, systolic.quality)


def _channel_for(results: Results, key: str) -> str:
    if not MEASURES[key].per_channel:
        return ""
    if key == "heart_rate_bpm" and (best := results.heart_rate_channel):
        return best.signal.key
    return next((name for name, each in results.channels.items() if each.pulse), "")
