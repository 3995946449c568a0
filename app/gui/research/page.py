"""The Research page."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QStackedWidget, QTabWidget

from app._presentation.language import tr
from app.gui.kit.theme import SPACE
from app.gui.kit.widgets import Banner, ElidedLabel, button, column, empty_state, framed, row
from app.gui.research import figure_tabs
from app.gui.research.cohort import Cohort
from app.gui.research.models import ModelsTab
from app.gui.research.state import draft_path
from app.gui.research.table import CohortTable
from app.gui.workspace import Page, Workspace
from app.research._study import Figures
from app.research.cohort import CohortColumn, columns_of
from app.research.rows import Row
from app.research.selection import CohortSelection, matching, numeric_columns

_TYPING_MS = 250


class ResearchPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.cohort = cohort = Cohort(workspace, self)
        self.shown: list[Row] = []
        self._columns: list[CohortColumn] = []
        self._sources = {
            tr("Files…"): cohort.choose_files,
            tr("A folder…"): cohort.choose_folder,
            tr("A table…"): cohort.choose_table,
            tr("The archive…"): cohort.choose_sessions,
            tr("A saved study…"): cohort.choose_study,
        }
        self.banner = Banner()
        self.table = CohortTable()
        self.table.opened.connect(cohort.review)
        self.table.exclusion_toggled.connect(cohort.toggle_exclusion)
        self.figure_tabs = {
            "against_age": figure_tabs.AgeTab(workspace),
            "correlations": figure_tabs.CorrelationTab(workspace),
            "age_groups": figure_tabs.AgeGroupTab(workspace),
            "repeatability": figure_tabs.RepeatTab(workspace),
            "agreement": figure_tabs.AgreementTab(workspace),
        }
        for tab in self.figure_tabs.values():
            tab.view.opened.connect(cohort.review)
            tab.chosen.connect(self._keep_choices)
        self.models = ModelsTab(workspace)
        self._build_filters()
        self._build_tabs()
        self.study_button = button(tr("Save the study…"), cohort.save_study)
        self._outputs = _menu_button(
            tr("Export"),
            {
                tr("Save the table…"): lambda: cohort.save(self.shown),
                tr("Export all…"): lambda: cohort.export(self.shown),
            },
        )
        self.save_action, self.export_action = self._outputs.menu().actions()
        self.summary = ElidedLabel("muted")
        self._tools = framed(
            row(
                _menu_button(tr("Add recordings"), self._sources, "primary"),
                button(tr("Options…"), cohort.choose_options),
                button(tr("Clear"), cohort.clear, "quiet"),
                (self.summary, 1),
                self.search,
                self.study_button,
                self._outputs,
                spacing=SPACE // 2,
            )
        )
        card = framed(column(self.tabs, margin=SPACE // 3), "card")
        self.setLayout(column(self._tools, self.banner, (card, 1)))
        cohort.changed.connect(self._show_cohort)
        self._show_cohort()

    def enter(self, subject: object) -> None:
        if isinstance(subject, list):
            self.tabs.setCurrentIndex(0)
            self.cohort.add_paths([Path(path) for path in subject])
        self.cohort.renew()

    def _build_filters(self) -> None:
        self.search = QLineEdit(placeholderText=tr("Only rows with…"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Filter"))
        self.search.setFixedWidth(170)
        typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        typing.timeout.connect(self._filter)
        self.search.textChanged.connect(lambda _: typing.start())
        self._filters = _menu_button(
            tr("Leave out"),
            dict.fromkeys((tr("Poor quality"), tr("Simulated")), self._filter),
            "quiet",
        )
        self.without_poor, self.without_simulated = self._filters.menu().actions()
        for action in (self.without_poor, self.without_simulated):
            action.setCheckable(True)

    def _build_tabs(self) -> None:
        self._recordings = QStackedWidget()
        welcome = empty_state(
            tr("Analyse many recordings at once"),
            tr(
                "Drop files or folders here. A table lists files with their subject, age, cuff "
                "reading and distance."
            ),
            *(button(text, action) for text, action in self._sources.items()),
        )
        welcome.setProperty("look", "plain")
        self._recordings.addWidget(welcome)
        self._recordings.addWidget(self.table)
        self.tabs = QTabWidget()
        self.tabs.addTab(self._recordings, tr("Recordings"))
        for tab in self.figure_tabs.values():
            self.tabs.addTab(tab, tr(tab.title))
        self.tabs.addTab(self.models, tr("Pressure models"))
        self.tabs.setCornerWidget(self._filters)
        self.tabs.currentChanged.connect(lambda _: self._show_tools())

    def _show_tools(self) -> None:
        self._tools.setVisible(bool(self.cohort.state.rows))
        self._filters.setVisible(isinstance(self.tabs.currentWidget(), figure_tabs.FigureTab))

    def _show_cohort(self) -> None:
        state = self.cohort.state
        rows, figures = state.rows, state.figures
        self._columns = columns_of(rows)
        numeric = numeric_columns(self._columns, rows)
        for name, tab in self.figure_tabs.items():
            tab.set_columns(self._columns, numeric)
            tab.restore(figures.choices.get(name, ()))
        with QSignalBlocker(self.search):
            self.search.setText(figures.filter)
        self.without_poor.setChecked(figures.without_poor)
        self.without_simulated.setChecked(figures.without_simulated)
        self._recordings.setCurrentIndex(int(bool(rows)))
        self._show_banner()
        self._show_tools()
        self._show_rows()

    def _show_banner(self) -> None:
        cohort = self.cohort
        if count := sum(row.needs_option for row in cohort.state.rows):
            text = tr("Files that can be read once an option is set: {count}.", count=count)
            self.banner.say(text, "fair", (tr("Options…"), cohort.choose_options))
        elif not cohort.state.rows and draft_path().is_file():
            text = tr("A study with corrections or exclusions was not saved.")
            self.banner.say(
                text, "info", (tr("Continue it"), lambda: cohort.open_study(draft_path()))
            )
        else:
            self.banner.say("")

    def _keep_choices(self) -> None:
        state = self.cohort.state
        state.is_saved = False
        state.figures = Figures(
            choices={name: tab.choices() for name, tab in self.figure_tabs.items()},
            filter=self.search.text(),
            without_poor=self.without_poor.isChecked(),
            without_simulated=self.without_simulated.isChecked(),
        )
        self._show_summary()

    def _filter(self) -> None:
        self._keep_choices()
        self._show_rows()

    def _show_rows(self) -> None:
        state = self.cohort.state
        self.shown = matching(state.rows, state.figures.filter)
        self.table.show_rows(self.shown, self._columns)
        self._show_summary()
        self._outputs.setEnabled(bool(self.shown) and not state.stale)
        is_shown = set(map(id, self.shown))
        selection = CohortSelection(
            self.shown,
            state.figures.without_poor,
            state.figures.without_simulated,
            [each for each in state.rows if id(each) not in is_shown],
        )
        for tab in self.figure_tabs.values():
            tab.set_selection(selection)

    def _show_summary(self) -> None:
        state = self.cohort.state
        rows = state.rows
        parts = [state.path.stem] if state.path else []
        parts.append(tr("Recordings: {count}", count=len(rows)))
        if failed := sum(bool(each.error) for each in rows):
            parts.append(tr("not read: {count}", count=failed))
        if excluded := sum(bool(each.job.excluded) for each in rows):
            parts.append(tr("excluded: {count}", count=excluded))
        if len(self.shown) < len(rows):
            parts.append(tr("shown: {count}", count=len(self.shown)))
        if not state.is_saved:
            parts.append(tr("not saved"))
        self.summary.setText("  ·  ".join(parts))


def _menu_button(
    text: str, actions: Mapping[str, Callable[[], object]], look: str = ""
) -> QPushButton:
    made = button(text, lambda: None, look)
    menu = QMenu(made)
    for title, action in actions.items():
        menu.addAction(title, action)
    made.setMenu(menu)
    return made
