"""Tries a rig out: its sampling device, its controller and its calibrations. Nothing moves."""

import queue
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from acquisition.calibration.samples import CalibrationError, varying_samples
from acquisition.channels import FINGER_ROLES
from acquisition.press._port import Port
from acquisition.press.hazards import LATENCY_BUDGET_MS, too_slow
from acquisition.recording import Recording
from acquisition.rig.pace import Timed
from acquisition.rig.profile import RigProfile
from acquisition.rig.rig import Rig
from acquisition.rig.titles import input_title
from acquisition.sources._rate_check import RATE_TOLERANCE, wrong_rate
from acquisition.sources.limited import capture
from firmware_protocol.controller import (
    VERSION,
    Command,
    Reply,
    Request,
    encode_request,
    reply_decoder,
)
from resources.phrases import Phrase, UserError

TRIAL_S = 4.0
_CONTROLLER_WAIT_S = 3.0
_ASK_AGAIN_S = 0.05


@dataclass(frozen=True)
class Finding:
    level: Literal["ok", "note", "warning", "failed"]
    text: Phrase


def check_rig(rig: Rig) -> Iterator[Finding]:
    """Takes a few seconds, and needs the devices to itself."""
    source = Timed(rig.source_of_inputs(rig.profile.inputs))
    try:
        recording = capture(source, TRIAL_S)
        yield from check_samples(rig.profile, recording, source.rate_hz)
    except UserError as error:
        yield Finding("failed", error.reason)
    yield from check_press_and_calibrations(rig)


def profile_findings(profile: RigProfile) -> Iterator[Finding]:
    """What the profile alone shows to be doubtful."""
    yield from (Finding("warning", each) for each in profile.description.warnings(profile))


def check_press_and_calibrations(rig: Rig) -> Iterator[Finding]:
    yield from profile_findings(rig.profile)
    if rig.controller_url:
        yield _check_controller(rig.controller_url)
    elif any(each.kind in FINGER_ROLES for each in rig.profile.inputs):
        yield Finding("note", Phrase("The profile names no controller, so no finger can press."))
    for sensor, state in rig.calibrations.in_force().items():
        if sensor.kind in FINGER_ROLES and state.delay_ms > LATENCY_BUDGET_MS:
            yield Finding("failed", too_slow(FINGER_ROLES.index(sensor.kind), state.delay_ms))
        yield from (Finding("warning", warning) for warning in state.warnings)
        if state.records and not state.warnings:
            due = min(record.due_at for record in state.records).date().isoformat()
            text = Phrase(
                "{input}: calibrated until {date}.", input=input_title(sensor.name), date=due
            )
            yield Finding("ok", text)


def check_samples(
    profile: RigProfile, recording: Recording, timed_hz: float | None
) -> Iterator[Finding]:
    """Of a few seconds of all inputs, which came at `timed_hz` by the computer's clock."""
    stream = recording.stream
    is_timed = not profile.description.has_trusted_clock
    if is_timed and timed_hz and abs(timed_hz / stream.sample_rate_hz - 1) > RATE_TOLERANCE:
        yield Finding("failed", wrong_rate(timed_hz, stream.sample_rate_hz))
    else:
        text = Phrase(
            "{device} delivers {count} channels at {rate:g} Hz.",
            device=stream.device,
            count=len(stream.channels),
            rate=stream.sample_rate_hz,
        )
        yield Finding("ok", text)
    if not all(channel.raw_range for channel in stream.channels):
        text = Phrase(
            "The profile does not give the converter's range, so saturation and noise cannot be"
            " judged."
        )
        yield Finding("note", text)
    if stream.simulated:
        yield Finding("note", Phrase("The signals are simulated."))
    arrived = ~np.isnan(recording.samples[0])
    if lost := int(np.count_nonzero(~arrived)):
        text = Phrase(
            "{lost} of {count} samples were lost. Check the cable and the baud rate.",
            lost=lost,
            count=arrived.size,
        )
        yield Finding("warning", text)
    for raw, channel in zip(recording.samples, stream.channels, strict=True):
        try:
            varying_samples(raw[arrived], channel)
        except CalibrationError as error:
            yield Finding("warning", error.reason)


def _check_controller(url: str) -> Finding:
    reply = _ask_status(url)
    if isinstance(reply, Phrase):
        return Finding("failed", reply)
    if reply.version != VERSION:
        text = Phrase(
            "The controller speaks version {found} of the protocol, not {version}. Update its"
            " firmware or Pulsedesk.",
            found=reply.version,
            version=VERSION,
        )
        return Finding("failed", text)
    if any(reply.faults):
        return Finding("failed", Phrase("The controller reports a fault in an actuator."))
    if not reply.position.is_lifted:
        return Finding("warning", Phrase("The controller answers, but a finger is not retracted."))
    return Finding("ok", Phrase("The controller at {url} answers, with its fingers up.", url=url))


def _ask_status(url: str) -> Reply | Phrase:
    """Only STATUS is sent: even a greeting would move a finger that is down."""
    heard: queue.SimpleQueue[bytes | Phrase] = queue.SimpleQueue()
    decoder, port = reply_decoder(), Port(url, heard.put, heard.put)
    port.start()
    deadline_s = time.monotonic() + _CONTROLLER_WAIT_S
    try:
        while time.monotonic() < deadline_s:
            try:
                news = heard.get(timeout=_ASK_AGAIN_S)
            except queue.Empty:
                port.write(encode_request(Request(Command.STATUS, 0)))
                continue
            if isinstance(news, Phrase):
                return news
            if replies := decoder.feed(news):
                return replies[0]
    finally:
        port.close()
    return Phrase(
        "The controller at {url} does not answer. Check its firmware, and that no other program"
        " is using it.",
        url=url,
    )
