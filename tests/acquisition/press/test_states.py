from pathlib import Path

from acquisition.press._states import RETRACTED, TRANSITIONS, Event, PressState


def test_the_manual_shows_the_table():
    manual = (Path(__file__).parents[3] / "docs" / "press.md").read_text(encoding="utf-8")
    rows = [["State", *Event]]
    rows += [
        [state, *(TRANSITIONS[state].get(event, "") for event in Event)] for state in PressState
    ]
    shown = [[cell.strip() for cell in line.split("|")[1:-1]] for line in manual.splitlines()]
    assert [row for row in rows if row not in shown] == []


def test_only_a_reset_leads_from_a_fault_back_to_work():
    reached = {moves[Event.TRIP] for moves in TRANSITIONS.values() if Event.TRIP in moves}
    reached |= {moves[Event.TIMEOUT] for moves in TRANSITIONS.values() if Event.TIMEOUT in moves}
    for _ in PressState:
        for state in tuple(reached):
            reached |= {to for event, to in TRANSITIONS[state].items() if event is not Event.RESET}
    assert not reached & {PressState.READY, PressState.WORKING}


def test_the_fingers_count_as_retracted_only_once_that_is_confirmed():
    for state, moves in TRANSITIONS.items():
        for event, to in moves.items():
            assert to not in RETRACTED or state in RETRACTED or event is Event.LIFTED
