"""The states of the press, and the one table of moves between them. docs/press.md shows it."""

from enum import StrEnum, auto


class State(StrEnum):
    CONNECTING = auto()
    READY = auto()
    WORKING = auto()
    """A task runs under the guard. No other state sends a heartbeat or a move."""
    LIFTING = auto()
    ABORTING = auto()
    """Lifting after a fault."""
    FAULT = auto()
    """Lifted, and waiting for the operator's reset."""
    STUCK = auto()
    """The lift was not confirmed in time, so the operator is told to free the wrist by hand."""
    RETRYING = auto()
    """Still connecting, after a fault."""
    UNREACHED = auto()
    """The controller has never confirmed that its fingers are up."""


class Event(StrEnum):
    START = auto()
    STOP = auto()
    """The task has ended, or was released."""
    TRIP = auto()
    LOAD = auto()
    """At rest, a finger moved by itself or bore more than the limit."""
    LIFTED = auto()
    """Every finger is reported at the top, and no sensor shows a load."""
    TIMEOUT = auto()
    RESET = auto()


TRANSITIONS: dict[State, dict[Event, State]] = {
    State.CONNECTING: {
        Event.START: State.WORKING,
        Event.TRIP: State.RETRYING,
        Event.LIFTED: State.READY,
        Event.TIMEOUT: State.UNREACHED,
    },
    State.READY: {Event.START: State.WORKING, Event.TRIP: State.FAULT, Event.LOAD: State.ABORTING},
    State.WORKING: {Event.STOP: State.LIFTING, Event.TRIP: State.ABORTING},
    State.LIFTING: {
        Event.START: State.WORKING,  # a task begins by waiting for the fingers to be up
        Event.TRIP: State.ABORTING,
        Event.LIFTED: State.READY,
        Event.TIMEOUT: State.STUCK,
    },
    State.ABORTING: {Event.LIFTED: State.FAULT, Event.TIMEOUT: State.STUCK},
    State.FAULT: {Event.LOAD: State.ABORTING, Event.RESET: State.READY},
    State.STUCK: {Event.LIFTED: State.FAULT},
    State.RETRYING: {Event.LIFTED: State.FAULT, Event.TIMEOUT: State.UNREACHED},
    State.UNREACHED: {Event.LIFTED: State.FAULT},
}
"""An event that a state does not list changes nothing."""

RETRACTED = (State.READY, State.FAULT)
"""Every other state but WORKING repeats RETRACT."""
OVERDUE = (State.STUCK, State.UNREACHED)
