"""Shows how a file will be read, and lets the user settle what it does not say."""

from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QWidget

from acquisition.files._reading.recipes import read_recipe, write_recipe
from acquisition.files.cells import wanted_decimal
from acquisition.files.importing import ImportOptions, Preview, preview
from app._presentation.language import display_text, joined, tr
from app._typed import RATE
from app.gui.import_columns import ColumnList, key_of
from app.gui.import_lines import FirstLines
from app.gui.kit.fields import NumberField, captioned
from app.gui.kit.files import ask_open, ask_save
from app.gui.kit.tasks import Task, Tasks
from app.gui.kit.widgets import Banner, button, choice, choose, column, label, row
from app.pipeline._role_hints import ANALYSED_ROLES, describe_suggestion, suggested_roles
from resources.phrases import Phrase, UserError

_ENCODINGS = ("utf-8", "utf-16", "gbk", "big5", "shift_jis", "cp1250", "cp1251", "cp1252")
_TIME_UNITS = {"s": "s", "ms": "ms", "us": "µs", "ns": "ns", "min": "min"}
_RECIPE_FILES = "JSON (*.json)"
_WHERE_TO_SETTLE = {
    "rate_hz": Phrase("Type the sample rate below."),
    "roles": Phrase("Choose the columns' roles below."),
    "encoding": Phrase("Choose the encoding below."),
    "decimal": Phrase("Choose the decimal mark below."),
    "time_unit": Phrase("Choose the time unit below."),
    "block": Phrase("Choose the block below."),
}


class ImportPreview(QWidget):
    changed = Signal()

    def __init__(self, tasks: Tasks, path: Path, options: ImportOptions) -> None:
        super().__init__()
        self._tasks, self._path = tasks, path
        self._task: Task | None = None
        self._chosen_roles: dict[str | int, str] = {}
        self.shown: Preview | None = None
        """None while the file is being read, or if it cannot be."""
        self.banner = Banner()
        self.notices = label(look="small", wrap=True)
        self.rate = NumberField(RATE)
        self.rate.textEdited.connect(lambda _: self.refresh())
        self.first_lines, self.columns = FirstLines(), ColumnList()
        self.first_lines.edited.connect(self.refresh)
        self.columns.role_chosen.connect(lambda key, role: self._set_roles({key: role}))
        auto = {None: tr("Automatic")}
        self.choices = {
            "time_unit": choice({**auto, **_TIME_UNITS}),
            "signals_in": choice({**auto, "columns": tr("Columns"), "rows": tr("Rows")}),
            "decimal": choice({**auto, ".": tr("Point: 1.5"), ",": tr("Comma: 1,5")}),
            "encoding": choice({**auto, **{name: name for name in _ENCODINGS}}),
            "block": choice(auto),
        }
        for box in self.choices.values():
            box.currentIndexChanged.connect(lambda _: self.refresh())
        captions = (
            tr("Time unit"),
            tr("Signals are in"),
            tr("Decimal mark"),
            tr("Encoding"),
            tr("Block"),
        )
        fields = [(each, 1) for each in map(captioned, captions, self.choices.values())]
        self.load_button = button(tr("Load a recipe…"), self._load_recipe, "quiet")
        tip = tr("Keeps these choices for other files, here or on the command line.")
        self.save_button = button(tr("Save as a recipe…"), self._save_recipe, "quiet", tip=tip)
        self.setLayout(
            column(
                self.banner,
                row((self.rate.captioned(), 1), *fields),
                (row((self.first_lines, 2), (self.columns, 5)), 1),
                row((self.notices, 1), self.load_button, self.save_button),
            )
        )
        self.set_options(options)

    @property
    def is_settled(self) -> bool:
        return self.shown is not None and self.shown.unsettled is None

    @property
    def has_signal(self) -> bool:
        return self.shown is not None and _has_signal(self.shown)

    def options(self) -> ImportOptions:
        """Raises UserError if the rate cannot be right."""
        header_row, first_data_row = self.first_lines.rows()
        return ImportOptions(
            rate_hz=self.rate.value(),
            roles=tuple(self._chosen_roles.items()),
            header_row=header_row,
            first_data_row=first_data_row,
            **{name: box.currentData() for name, box in self.choices.items()},
        )

    def set_options(self, options: ImportOptions) -> None:
        self._chosen_roles = dict(options.roles)
        self.rate.set_value(options.rate_hz)
        self.first_lines.set_rows(options)
        for name, box in self.choices.items():
            value = wanted_decimal(options.decimal) if name == "decimal" else getattr(options, name)
            with QSignalBlocker(box):
                if box.findData(value) < 0 and value is not None:
                    box.addItem(str(value), value)
                choose(box, value)
        self.refresh()

    def refresh(self) -> None:
        self.stop()
        self.shown = None
        try:
            options = self.options()
        except UserError as error:
            self._refuse(error)
            return
        self.changed.emit()
        path = self._path
        self._task = self._tasks.run("", lambda _: _read(path, options), self._show, self._refuse)

    def stop(self) -> None:
        if self._task:
            self._task.cancel()

    def _refuse(self, error: UserError) -> None:
        self.banner.say_error(error)
        self.changed.emit()

    def _show(self, read: tuple[Preview, dict[int, str]]) -> None:
        shown, suggested = read
        error = shown.unsettled
        if self._chosen_roles and not shown.columns and error and error.option == "roles":
            # They may be another file's or block's, and no column is on show to change them in.
            self._chosen_roles = {}
            self.refresh()
            return
        self.shown = shown
        self._offer_blocks(shown.block_count)
        self.rate.setPlaceholderText(f"{shown.rate_hz:g}" if shown.rate_hz else "")
        self.notices.setText(joined(map(display_text, shown.notices)))
        if error:
            reasons = (error.reason, _WHERE_TO_SETTLE.get(error.option))
            self.banner.say(joined(tr(each) for each in reasons if each), "fair")
        elif suggested:
            roles = {
                key_of(c, shown): suggested[c.number]
                for c in shown.columns
                if c.number in suggested
            }
            action = (tr("Use these"), lambda: self._set_roles(roles))
            self.banner.say(tr(describe_suggestion(shown, suggested)), "fair", action)
        else:
            self.banner.say("" if self.has_signal else tr("Choose a role for a column."), "fair")
        self.first_lines.show_preview(shown)
        self.columns.show_preview(shown)
        self.changed.emit()

    def _offer_blocks(self, count: int) -> None:
        box = self.choices["block"]
        with QSignalBlocker(box):
            for number in range(1, count + 1):
                if box.findData(number) < 0:
                    box.insertItem(number, str(number), number)
        box.setEnabled(box.count() > 2)

    def _set_roles(self, roles: dict[str | int, str]) -> None:
        """Last, since a later role overrides one that names the same column in another way."""
        kept = {key: role for key, role in self._chosen_roles.items() if key not in roles}
        self._chosen_roles = kept | roles
        self.refresh()

    def _load_recipe(self) -> None:
        try:
            if path := ask_open(self, tr("Load an import recipe"), _RECIPE_FILES):
                self.set_options(read_recipe(path))
        except UserError as error:
            self.banner.say_error(error)

    def _save_recipe(self) -> None:
        try:
            options = self.options()
            if path := ask_save(self, tr("Save an import recipe"), "recipe.json", _RECIPE_FILES):
                write_recipe(path, options)
                self.banner.say(tr("The recipe is saved as {name}.", name=path.name), "good")
        except UserError as error:
            self.banner.say_error(error)


def _read(path: Path, options: ImportOptions) -> tuple[Preview, dict[int, str]]:
    """The preview and, if it has nothing to analyse, the roles that its columns seem to have."""
    shown = preview(path, options)
    return shown, {} if _has_signal(shown) else suggested_roles(shown)


def _has_signal(shown: Preview) -> bool:
    return any(each.role in ANALYSED_ROLES for each in shown.columns)
