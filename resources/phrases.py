"""Words for the user that any package can write and the window can translate."""

from collections.abc import Mapping
from os import PathLike
from typing import Self


class Phrase(str):
    """English text that remembers its template and values.

    The template must be a string literal, because the translation catalogue is gathered from the
    source. A value that is itself a Phrase is translated too; any other is shown as it is.

    >>> Phrase("only {count} good beats", count=2)
    'only 2 good beats'

    Logic never reads the words. A message that the program must recognise gets a code:

    >>> Phrase("There are few beats.").coded("too_short").code
    'too_short'
    """

    template: str
    values: Mapping[str, object]
    code: str = ""
    """Stays the same when the words change. Sessions store it."""
    plain: "Phrase | None" = None
    """The message without its advice for the command line, if it has any."""

    def __new__(cls, template: str, /, **values: object) -> Self:
        phrase = super().__new__(cls, template.format(**values) if values else template)
        phrase.template = template
        phrase.values = values
        return phrase

    def __getstate__(self) -> dict[str, object]:
        """Paths travel as text, since one system cannot unpickle another's."""
        values = {k: str(v) if isinstance(v, PathLike) else v for k, v in self.values.items()}
        return {**vars(self), "values": values}

    def coded(self, code: str) -> "Phrase":
        """A copy with this code."""
        copy = Phrase(self.template, **self.values)
        copy.code, copy.plain = code, self.plain
        return copy

    def with_flag_hint(self, hint: "Phrase") -> "Phrase":
        """With a sentence that names an option of the command line. The window leaves it out.

        >>> Phrase("The file states no rate.").with_flag_hint(Phrase("Give --rate."))
        'The file states no rate. Give --rate.'
        """
        both = Phrase("{message} {hint}", message=self, hint=hint)
        both.code, both.plain = self.code, self
        return both

    def without_flag_hints(self) -> "Phrase":
        """For whoever is not at the command line. The phrases inside it lose theirs too."""
        if self.plain is not None:
            return self.plain.without_flag_hints()
        values = {
            name: value.without_flag_hints() if isinstance(value, Phrase) else value
            for name, value in self.values.items()
        }
        return Phrase(self.template, **values).coded(self.code)


def code_of(text: str | None) -> str:
    """Empty for a message without a code, and for a user's own text."""
    return text.code if isinstance(text, Phrase) else ""


class UserError(Exception):
    """A failure that is no bug. Its reason names the cause and what to do."""

    def __init__(self, reason: Phrase) -> None:
        super().__init__(reason)
        self.reason = reason
