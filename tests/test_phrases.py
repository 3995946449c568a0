import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

from acquisition.files.session import read_header, write_header
from acquisition.recording import Context, Ending, Mark, Outcome, Stream
from app._presentation.language import display_text
from app.pipeline.recall import recalled
from resources.phrases import Phrase, code_of

REASON = Phrase(
    "{cause} at {rate:.0f} Hz", cause=Phrase("Too slow").coded("slow"), rate=np.float32(499.6)
).coded("wrong_rate")


def stored(folder, edit=str):
    ending = Ending(outcome=Outcome.FAILED, reason=REASON)
    marks = (Mark(time_s=1, text=REASON, kind="stall"), Mark(time_s=2, text="{mine}"))
    write_header(folder, Stream(sample_rate_hz=1, channels=()), Context(ending=ending, marks=marks))
    path = folder / "session.json"
    path.write_text(edit(path.read_text(encoding="utf-8")), encoding="utf-8")
    return read_header(folder).context


def test_a_session_gives_back_its_messages_with_their_codes_and_values(tmp_path):
    context = stored(tmp_path)
    for phrase in (context.ending.reason, context.marks[0].text):
        assert (phrase, phrase.code) == ("Too slow at 500 Hz", "wrong_rate")
        assert phrase.values["cause"].code == "slow"
    assert not isinstance(context.marks[1].text, Phrase)
    ending = json.loads((tmp_path / "session.json").read_bytes())["context"]["ending"]
    assert ending["message"]["code"] == "wrong_rate"


@pytest.mark.parametrize("field", ["{other}", "{rate.real}", "{cause:.0f}", "{rate:99d}", "{"])
def test_a_damaged_message_leaves_its_sentence(tmp_path, field):
    reason = stored(tmp_path, lambda text: text.replace("{rate:.0f}", field)).ending.reason
    assert (reason, code_of(reason)) == ("Too slow at 500 Hz", "")


def test_a_replaced_text_takes_its_message_with_it():
    assert not replace(Mark(time_s=1, text=REASON), text="").message


def test_a_version_1_sentence_gets_its_code():
    reason = recalled(
        "The front end delivers about 250 samples a second, not the stated 500, so every time "
        "measured with it would be wrong. Correct the rate in the rig profile or in the firmware."
    )
    assert (reason.code, reason.values["found"]) == ("wrong_rate", 250)


def test_a_hint_is_for_the_command_line_only_even_inside_another_phrase():
    inner = Phrase("No rate in a --b.csv.").coded("rate").with_flag_hint(Phrase("Give --rate."))
    outer = pickle.loads(pickle.dumps(Phrase("Not read. {why}", why=inner)))
    assert (outer, inner.code) == ("Not read. No rate in a --b.csv. Give --rate.", "rate")
    assert outer.without_flag_hints() == "Not read. No rate in a --b.csv."
    assert "--rate" not in display_text(outer)
