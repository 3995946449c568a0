"""What a heading, or a role as the user typed it, says of the sensor and the side of the body."""

from dataclasses import replace

from acquisition.channels import PULSE_ROLES, Channel, Sensor, Side
from acquisition.files._reading import words
from acquisition.recording import Recording


def described(channel: Channel, stated: str = "") -> Channel:
    """With its sensor and side: the user's words (`radial:optical`), or its own, or its name's."""
    if channel.role not in PULSE_ROLES:
        return channel
    heading = f"{channel.name} {channel.physical_unit}"
    # The role `ppg` also stands for a pulse from an unnamed site, so alone it states no sensor.
    stated_sensor = None if stated.lower() == "ppg" else sensor_of(stated)
    return replace(
        channel,
        sensor=stated_sensor or channel.sensor or sensor_of(channel.name, channel.physical_unit),
        side=_side_of(stated) or channel.side or _side_of(heading),
    )


def with_high_pass(recording: Recording, corner_hz: float | None) -> Recording:
    """With that corner for every pulse sensor. None leaves each its own."""
    if corner_hz is None:
        return recording
    channels = tuple(
        replace(each, high_pass_hz=corner_hz) if each.role in PULSE_ROLES else each
        for each in recording.stream.channels
    )
    return replace(recording, stream=replace(recording.stream, channels=channels))


def sensor_of(name: str, unit: str = "") -> Sensor | None:
    """An optical name outweighs a unit of pressure, to which such signals are often scaled."""
    in_unit = set(words.split_words(unit))
    found = in_unit.union(words.split_words(name))
    if found & words.OPTICAL or in_unit & words.LIGHT_UNITS:
        return "optical"
    return "pressure" if found & (words.PRESSURE | words.PRESSURE_UNITS) else None


def _side_of(text: str) -> Side | None:
    sides = {words.SIDES[word] for word in words.split_words(text) if word in words.SIDES}
    return "left" if sides == {"left"} else "right" if sides == {"right"} else None
