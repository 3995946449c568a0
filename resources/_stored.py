"""A phrase as data, so that it comes back from a file with its code and can be translated."""

import math
import re
from dataclasses import dataclass, field
from numbers import Integral, Real
from string import Formatter

from resources.phrases import Phrase

_NUMBER_FORMAT = re.compile(r"([+z,]{0,3}(\.\d)?[dfg%])?")


@dataclass(frozen=True, kw_only=True)
class StoredPhrase:
    code: str = ""
    template: str
    """The key of its translation."""
    values: dict[str, "StoredPhrase | str | int | float"] = field(default_factory=dict)

    @classmethod
    def of(cls, phrase: Phrase) -> "StoredPhrase":
        values = {name: _stored_value(value) for name, value in phrase.values.items()}
        return cls(code=phrase.code, template=str(phrase.template), values=values)

    def restored(self) -> Phrase:
        """Raises ValueError for a template that Pulsedesk cannot have written."""
        for _, name, spec, _ in Formatter().parse(self.template) if self.values else ():
            if name is not None and not (
                name.isidentifier() and name in self.values and _NUMBER_FORMAT.fullmatch(spec or "")
            ):
                raise ValueError(f"{self.template!r} has a field that cannot be filled")
        values = {
            name: value.restored() if isinstance(value, StoredPhrase) else value
            for name, value in self.values.items()
        }
        try:
            return Phrase(self.template, **values).coded(self.code)
        except OverflowError as error:
            raise ValueError(str(error)) from error


def reconciled(text: str, stored: StoredPhrase | None) -> tuple[str, StoredPhrase | None]:
    """A text and its stored form, each made from the other. The text decides if they differ."""
    if isinstance(text, Phrase):
        return text, StoredPhrase.of(text)
    try:
        if stored and (phrase := stored.restored()) == text:
            return phrase, stored
    except ValueError:
        pass
    return text, None


def _stored_value(value: object) -> StoredPhrase | str | int | float:
    if isinstance(value, Phrase):
        return StoredPhrase.of(value)
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, Real) and math.isfinite(value):
        return float(value)
    return format(value)
