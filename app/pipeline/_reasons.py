"""Collects why each part of the results is missing."""

from collections.abc import Callable
from typing import TypeVar

from analysis.basics import Unavailable
from resources.phrases import Phrase

_Source = TypeVar("_Source")
_Result = TypeVar("_Result")


class Reasons(dict[str, Phrase]):
    """By section, such as `pwv`, or by channel and part, such as `radial.contour`."""

    def attempt(self, name: str, measure: Callable[[], _Result]) -> _Result | None:
        """The result, or None with the reason kept under `name`."""
        try:
            return measure()
        except Unavailable as error:
            self[name] = error.reason
            return None

    def derive(
        self, name: str, measure: Callable[[_Source], _Result], source: _Source | None
    ) -> _Result | None:
        """As `attempt`. A missing source has its own reason already."""
        return None if source is None else self.attempt(name, lambda: measure(source))
