"""What a chart shows, apart from where and in which colours it is drawn."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

Ink = int | str
"""The number of a channel's colour, or the name of one of the theme's, such as `muted`."""
Range = tuple[float, float]


@dataclass(frozen=True, eq=False)
class ChartLine:
    """NaN breaks it."""

    x: ArrayLike
    y: ArrayLike
    ink: Ink
    name: str = ""
    """For the legend. Lines, dots and areas without one are not listed."""
    width: float = 1.8
    opacity: float = 1.0
    dashed: bool = False


@dataclass(frozen=True, eq=False)
class Dots:
    x: ArrayLike
    y: ArrayLike
    ink: Ink
    name: str = ""
    size: float = 6.0
    hollow: bool = False
    diamond: bool = False
    opacity: float = 1.0


@dataclass(frozen=True, eq=False)
class Area:
    """A tinted polygon."""

    x: ArrayLike
    y: ArrayLike
    ink: Ink
    name: str = ""
    opacity: float = 0.16


@dataclass(frozen=True)
class Note:
    x: float
    y: float
    text: str
    ink: Ink = "text"
    side: tuple[float, float] = (0, 1)
    """Where it stands from its point: (1, 0) is to the right, and (0, 1) above."""
    gives_way: bool = False
    """It is left out where it would cover an earlier note."""


@dataclass(frozen=True, kw_only=True)
class Chart:
    """Its words are translated already."""

    title: str = ""
    meaning: str = ""
    x_label: str = ""
    y_label: str = ""
    shapes: tuple[ChartLine | Dots | Area, ...]
    notes: tuple[Note, ...] = ()
    x_range: Range | None = None
    y_range: Range | None = None
    """By default, whatever holds all the shapes."""
    x_names: tuple[tuple[float, str], ...] = ()
    y_names: tuple[tuple[float, str], ...] = ()
    """Words in place of an axis's own numbers, each at its place."""


def box(x: Range, y: Range, ink: Ink, name: str = "", opacity: float = 0.16) -> Area:
    return Area([x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], ink, name, opacity)
