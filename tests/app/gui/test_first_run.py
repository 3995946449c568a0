"""What a new installation offers, and the help."""

import pytest
from PySide6.QtCore import QProcess, QUrl

from acquisition.rig.profile import Input, RigProfile
from acquisition.rig.store import save_profile, set_active
from app.gui import menu
from app.gui.manual import TOPICS, ManualDialog, page_for
from app.gui.welcome.page import is_first_run
from tests.app.gui.clinic import add_patient, begin, click, shown, until


def use_rig(*kinds):
    inputs = tuple(Input(kind=kind, channel=number) for number, kind in enumerate(kinds))
    save_profile(RigProfile(name="bench", device="framed", address="loop://", inputs=inputs))
    set_active("bench")


def test_the_first_run_offers_the_demo_a_rig_and_a_file(open_window, workspace, monkeypatch):
    asked = []
    monkeypatch.setattr(QProcess, "startDetached", lambda _, words: (asked.extend(words), 1))
    monkeypatch.setattr(menu, "ask_open", lambda _, title: asked.append(title))
    assert is_first_run(workspace.archive)
    window = open_window("welcome")
    demo, rig, file = window.page.buttons
    for each in (demo, file, rig):
        click(each)
    assert (asked[-2:], window.page_name) == (["demo", "Open a recording"], "calibrate")
    use_rig("pressure")
    assert not is_first_run(workspace.archive)


def test_what_the_rig_cannot_do_is_greyed_with_the_reason(open_window):
    use_rig("pressure")
    page = open_window("examine").page
    assert [kind for kind, each in page.kind_buttons.items() if each.isEnabled()] == ["radial"]
    assert page.station.plan.kind == "radial"
    assert "needs two pressure sensors" in page.why_greyed.text()
    assert "three force sensors" in page.kind_buttons["press"].toolTip()


def test_a_rig_that_can_do_nothing_raises_no_alarm(open_window):
    use_rig("ecg")
    window = open_window("examine")
    assert window.page.nothing_to_do.isVisible() and window.workspace.bench.alarm is None


def test_release_appears_only_with_a_press(qtbot, open_window):
    window = open_window()
    add_patient(window)
    begin(qtbot, window, "radial")
    window.top_bar.refresh()
    assert not window.top_bar.release_button.isVisible()
    click(window.page.kind_buttons["press"])
    until(qtbot, window.top_bar.release_button.isVisible)


@pytest.mark.parametrize("topic", [*TOPICS.values(), "press"])
def test_every_help_topic_exists(qapp, topic):
    assert page_for(topic)[0].is_file()


def test_help_opens_at_this_page_and_follows_links(open_window):
    window = open_window("review")
    window.menu.help_requested.emit()
    browser = shown(window, ManualDialog).browser
    top = browser.cursorForPosition(browser.rect().topLeft() + type(browser.pos())(20, 8))
    assert top.block().text() == "Review"
    browser.anchorClicked.emit(QUrl("measures.md"))
    assert browser.source().fileName() == "measures.md"
