"""The states of the press, and the one table of moves between them. docs/press.md shows it."""

from enum import StrEnum, auto


class PressState(StrEnum):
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


TRANSITIONS: dict[PressState, dict[Event, PressState]] = {
    PressState.CONNECTING: {
        Event.START: PressState.WORKING,
        Event.TRIP: PressState.RETRYING,
        Event.LIFTED: PressState.READY,
        Event.TIMEOUT: PressState.UNREACHED,
    },
    PressState.READY: {
        Event.START: PressState.WORKING,
        Event.TRIP: PressState.FAULT,
        Event.LOAD: PressState.ABORTING,
    },
    PressState.WORKING: {Event.STOP: PressState.LIFTING, Event.TRIP: PressState.ABORTING},
    PressState.LIFTING: {
        Event.START: PressState.WORKING,  # a task begins by waiting for the fingers to be up
        Event.TRIP: PressState.ABORTING,
        Event.LIFTED: PressState.READY,
        Event.TIMEOUT: PressState.STUCK,
    },
    PressState.ABORTING: {Event.LIFTED: PressState.FAULT, Event.TIMEOUT: PressState.STUCK},
    PressState.FAULT: {Event.LOAD: PressState.ABORTING, Event.RESET: PressState.READY},
    PressState.STUCK: {Event.LIFTED: PressState.FAULT},
    PressState.RETRYING: {Event.LIFTED: PressState.FAULT, Event.TIMEOUT: PressState.UNREACHED},
    PressState.UNREACHED: {Event.LIFTED: PressState.FAULT},
}
"""An event that a state does not list changes nothing."""

RETRACTED = (PressState.READY, PressState.FAULT)
"""Every other state but WORKING repeats RETRACT."""
OVERDUE = (PressState.STUCK, PressState.UNREACHED)
