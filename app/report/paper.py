"""What a printed page is made of. Lengths are in pixels of 1/96 inch."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtGui import QPainter

PAGE_SIZE = (793.7, 1122.5)
"""A4."""


@dataclass(frozen=True)
class Block:
    """A page, or a piece of one, that knows its height."""

    height: float
    paint: Callable[[QPainter], object] = lambda _: None
    """Draws it from (0, 0), its upper left corner."""
