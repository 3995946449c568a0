"""What can be made to go wrong with the virtual press."""

from enum import StrEnum, auto


class PressFault(StrEnum):
    DEAD_SENSOR = auto()
    """It reads no force, with its usual noise."""
    STUCK_SENSOR = auto()
    """It keeps its last reading, with its usual noise."""
    FROZEN_SENSOR = auto()
    """It repeats its last reading exactly."""
    SATURATED_SENSOR = auto()
    BROKEN_WIRE = auto()
    MISSING_SAMPLES = auto()
    DRIFT_UP = auto()
    DRIFT_DOWN = auto()
    WEAK_SENSOR = auto()
    """It reads half of the force."""
    LATE_SENSOR = auto()
    """It shows every force 300 ms late."""

    LOST_LINK = auto()
    LOST_REPLIES = auto()
    LOSSY_LINK = auto()
    """One message in ten is damaged, each way."""
    DUPLICATES = auto()
    DELAYED_REPLIES = auto()
    LATE_MOVES = auto()
    """Moves are overtaken by what is sent after them."""
    REBOOT = auto()

    STALL = auto()
    """A finger cannot go down, and says so."""
    SILENT_STALL = auto()
    OVERHEATING = auto()
    RUNAWAY = auto()
    """A finger goes on down past its target."""
    JAM = auto()
    """A finger moves neither way."""

    WRIST_RISES = auto()
    """By 3 mm, at 5 mm/s."""
    WRIST_JERKS = auto()
    """Up by 3 mm, at 50 mm/s."""
    WRIST_WITHDRAWN = auto()
    RESTING_LOAD = auto()
    """Something leans on a fingertip with 40 gf."""
