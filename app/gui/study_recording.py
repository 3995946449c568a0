"""A recording that the Research page opens in Review."""

from collections.abc import Callable
from dataclasses import dataclass

from acquisition.recording import Context
from app.gui.workspace import Opened
from app.pipeline.results import Settings


@dataclass(frozen=True)
class StudyRecording(Opened):
    """It is analysed as the study is, and changes go to the study and never to the source."""

    settings: Settings
    keep: Callable[[Context], None]
    """Called after each change."""
