"""No text that a user can see is left in English."""

import ast
import re
import runpy
import string
from pathlib import Path
from xml.etree import ElementTree

import pytest

from acquisition.recording import Mark
from app._presentation.facts import mark_text
from app._presentation.language import speaking, tr
from app.pipeline.recall import recalled
from resources.phrases import Phrase

TOOL = runpy.run_path(str(Path(__file__).parents[1] / "packaging" / "translations.py"))
# What puts its first argument on the screen or on paper.
SHOWS_TEXT = (
    *("label", "button", "words", "notify", "say", "captioned", "empty_state", "addAction"),
    *("setText", "setToolTip", "setPlaceholderText", "setWindowTitle", "QLabel", "QCheckBox"),
)
THE_SAME_IN_CHINESE = re.compile(r"Pulsedesk|Ctrl|mmHg|PDF|[^A-Za-z]+")


@pytest.fixture(scope="module")
def catalogue():
    messages = ElementTree.parse(TOOL["CATALOGUE"]).iter("message")
    return {
        each.findtext("source"): each.findtext("translation")
        for each in messages
        if each.find("translation").get("type") is None
    }


def fields(template):
    return {part[1:] for part in string.Formatter().parse(template) if part[1] is not None}


def test_every_text_is_translated(catalogue):
    """After changing a text, run packaging/translations.py."""
    assert [text for text in TOOL["templates"]() if not catalogue.get(text)] == []


def test_translations_keep_their_placeholders(catalogue):
    assert [text for text, chinese in catalogue.items() if fields(text) != fields(chinese)] == []


def test_the_compiled_catalogue_is_up_to_date(qapp, catalogue):
    with speaking("zh"):
        assert {text: tr(text) for text in catalogue} == catalogue


def test_no_text_is_built_before_it_is_translated():
    assert [
        f"{path}:{call.lineno}"
        for path, call in TOOL["calls"]("tr", "Phrase")
        if isinstance(call.args[0], ast.JoinedStr | ast.BinOp)
    ] == []


def test_no_words_reach_a_widget_untranslated():
    assert [
        f"{path}:{call.lineno}"
        for path, call in TOOL["calls"](*SHOWS_TEXT)
        if {"gui", "report"} & set(path.parts)
        and isinstance(text := getattr(call.args[0], "value", None), str)
        and len(THE_SAME_IN_CHINESE.sub("", text)) > 2
    ] == []


def test_phrases_within_phrases_are_translated_and_users_text_is_not(qapp):
    with speaking("zh"):
        text = tr(Phrase("{measure} ({site})", measure=Phrase("Heart rate"), site="Record"))
    assert "心率" in text and "Record" in text


@pytest.mark.parametrize(
    "stored",
    [
        Phrase("Released with the Esc key."),
        Phrase("Cannot write {path}: {cause}.", path="Record", cause="No space to write"),
        Phrase(
            "{fault} If it is holding a wrist, free that by hand.",
            fault=Phrase(
                "The {finger} finger was down for more than {limit:.0f} s. Let the wrist rest "
                "before pressing again.",
                finger=Phrase("guan"),
                limit=120.0,
            ),
        ),
    ],
)
def test_words_that_a_session_stored_in_english_are_translated(qapp, stored):
    with speaking("zh"):
        assert tr(recalled("".join(stored))) == tr(stored) != stored


def test_a_note_is_left_alone_even_if_it_reads_like_our_own_words(qapp):
    text = "The stream stalled."
    with speaking("zh"):
        assert mark_text(Mark(time_s=1, text=text)).endswith(text)
        assert mark_text(Mark(time_s=1, text=text, kind="stall")).endswith("数据流停滞。")
