"""Migrates the sentences of version 1 sessions, which stored English and no code."""

import re
from string import Formatter

from resources.phrases import Phrase

_NESTED = {"axis", "cause", "fault", "finger"}
"""The fields that can hold another sentence. Any other may hold a name or a path."""

# Every sentence with a field that version 1 could store, as it was worded then. Never edit one.
# fmt: off
_VERSION_1 = (
    Phrase("The fingers are reported lifted, but a sensor still shows force. If the wrist is "
           "held, free it by hand now. {fault}"),
    Phrase("{fault} If it is holding a wrist, free that by hand."),
    Phrase("The fingers may still be down. Free the wrist by hand now: cutting the power does "
           "not lift them. {fault}"),
    Phrase("Acquisition stopped unexpectedly: {error}"),
    Phrase("The {finger} sensor reads {force:.0f} gf with the finger lifted. Make sure that "
           "nothing touches it, or have it tared."),
    Phrase("The {finger} finger pressed with more than the limit of {limit:.0f} gf. Ask the "
           "patient to keep the wrist still."),
    Phrase("The {finger} sensor is at the end of its range. Check its cable and amplifier."),
    Phrase("The {finger} sensor reads less than no force. Check its cable, or have it tared."),
    Phrase("The {finger} finger went past its target. Have a technician check its actuator."),
    Phrase("The {axis} actuator reports fault {code}. Have a technician check it."),
    Phrase("The {finger} finger felt nothing within its reach. Lay the wrist level, 2 to 5 mm "
           "under the fingertips. If it touched, its sensor has failed."),
    Phrase("The force under the {finger} finger fell suddenly. Either the wrist moved, or the "
           "sensor has failed."),
    Phrase("The {finger} finger was down for more than {limit:.0f} s. Let the wrist rest before "
           "pressing again."),
    Phrase("The {finger} finger moved down, but its force did not rise. Have a technician check "
           "its sensor."),
    Phrase("The press controller refused {command}: {result}. Have a technician check it."),
    Phrase("The press controller at {url} cannot be reached ({cause}). Check its power, its "
           "cable and the rig profile."),
    Phrase("The press stopped on an unexpected error: {error}"),
    Phrase("Recording stopped. {cause} What was recorded until now is kept."),
    Phrase("{device} reported error {code}: {cause}"),
    Phrase("The computer fell behind {device} and its buffer overflowed. Close other programs or"
           " lower the sample rate. What was recorded is kept."),
    Phrase("{device} was disconnected. Check its USB cable and connect again. What was recorded "
           "is kept."),
    Phrase("{device} has stopped sending samples. Unplug it, plug it in and connect again. What "
           "was recorded is kept."),
    Phrase("The front end sent {values}, outside the converter's range in the rig profile. "
           "Correct the range, or leave it empty."),
    Phrase("The front end speaks version {version} of the protocol. Update Pulsedesk."),
    Phrase("The front end on {address} has sent no samples for {seconds:g} s. Check its power "
           "and cable, and connect again."),
    Phrase("What arrives on {address} cannot be read as samples. Check the baud rate, and "
           "whether the front end sends frames or text, in the rig profile."),
    Phrase("The front end on {address} was disconnected. Check its cable and connect again. What"
           " was recorded is kept."),
    Phrase("Cannot write {path}: {cause}."),
    Phrase("The front end delivers about {found:.0f} samples a second, not the stated "
           "{stated:g}, so every time measured with it would be wrong. Correct the rate in the "
           "rig profile or in the firmware.").coded("wrong_rate"),
)
# fmt: on


def recalled(english: str) -> str:
    """A session's ending or event as a Phrase. Never pass it users' text."""
    if isinstance(english, Phrase) or not english:
        return english
    matches = (_filled(sentence, english) for sentence in _VERSION_1)
    return next(filter(None, matches), Phrase(english))


def _filled(sentence: Phrase, english: str) -> Phrase | None:
    parts = list(Formatter().parse(sentence))
    pattern = "".join(re.escape(literal) + "(.*?)" * bool(name) for literal, name, *_ in parts)
    if not (found := re.fullmatch(pattern, english, re.DOTALL)):
        return None
    fields = [(name, spec) for _, name, spec, _ in parts if name]
    try:
        values = {
            name: float(text) if spec else recalled(text) if name in _NESTED else text
            for (name, spec), text in zip(fields, found.groups(), strict=True)
        }
    except ValueError:
        return None
    phrase = Phrase(sentence.template, **values).coded(sentence.code)
    return phrase if phrase == english else None
