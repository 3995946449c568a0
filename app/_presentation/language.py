"""Puts the user's words into the chosen language, through Qt's translation catalogues."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.resources import files

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from resources.phrases import Phrase

LANGUAGES = {"en": "English", "zh": "简体中文"}
_CONTEXT = "Pulsedesk"
_CHINESE_SEPARATORS = {" ": "", ", ": "\N{IDEOGRAPHIC COMMA}", "; ": "\N{FULLWIDTH SEMICOLON}"}

_language = "en"
_ours = QTranslator()
_qts_own = QTranslator()


def tr(text: str, /, **values: object) -> str:
    """Translate a Phrase, or a literal template with its values. Never pass it users' text."""
    if isinstance(text, Phrase):
        text = text.plain or text  # the command line's options are of no use in the window
        values = dict(text.values)
        text = text.template
    template = _ours.translate(_CONTEXT, text) or text
    if not values:
        return template
    return template.format(
        **{key: tr(value) if isinstance(value, Phrase) else value for key, value in values.items()}
    )


def display_text(text: str) -> str:
    """Translates a Phrase, and leaves any other text, which may be a user's, as it is."""
    return tr(text) if isinstance(text, Phrase) else text


def unit_text(unit: str) -> str:
    """A unit is a symbol in every language, except for a converter's counts, as in `counts·s`."""
    word, dot, rest = unit.partition("·")
    return tr("counts") + dot + rest if word == "counts" else unit


def joined(texts: Iterable[str], separator: str = " ") -> str:
    """Sentences, or with ", " or "; " a list, punctuated as the current language does it."""
    return (_CHINESE_SEPARATORS[separator] if _language == "zh" else separator).join(texts)


def current_language() -> str:
    return _language


def system_language() -> str:
    return "zh" if QLocale.system().language() == QLocale.Language.Chinese else "en"


def set_language(language: str) -> None:
    """Takes effect on what is built from now on."""
    global _language, _ours
    _language, _ours = language, QTranslator()
    QCoreApplication.removeTranslator(_qts_own)
    if language == "zh":
        _ours.load(str(files("resources") / "translations" / "pulsedesk_zh_CN.qm"))
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if _qts_own.load("qtbase_zh_CN", folder):
            QCoreApplication.installTranslator(_qts_own)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    before = _language
    set_language(language)
    try:
        yield
    finally:
        set_language(before)
