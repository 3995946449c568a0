"""What a session's details say of the rig that recorded it. Channels are given by their index."""

from acquisition.recording import Stream


def is_delay_unmeasured(stream: Stream, first: int, second: int) -> bool:
    """Whether a real rig recorded two channels whose delay was never measured."""
    names = _input_names(stream)
    if stream.simulated or not names or first == second:
        return False
    groups = stream.details.get("timed_together")
    if groups is None:  # format 1 holds only the calibrations themselves
        groups = [
            [record.get("input"), record["delay"].get("reference")]
            for record in stream.details.get("calibrations", ())
            if record.get("delay")
        ]
    tied = {names[first]}
    for _ in groups:
        tied.update(*(group for group in groups if not tied.isdisjoint(group)))
    return names[second] not in tied


def failed_response(stream: Stream, index: int) -> bool:
    """Whether this channel's input had failed its latest response test."""
    names = _input_names(stream)
    return bool(names) and names[index] in stream.details.get("failed_responses", ())


def _input_names(stream: Stream) -> list[str]:
    """Empty unless the channels are still those that a rig delivered."""
    names = stream.details.get("inputs")
    return names if isinstance(names, list) and len(names) == len(stream.channels) else []
