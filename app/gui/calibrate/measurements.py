"""The procedures that take one stretch of signal: tare, delay, response and noise."""

from collections.abc import Sequence
from typing import ClassVar

from acquisition.calibration._response import measure_response
from acquisition.calibration.book import Result
from acquisition.calibration.delay import measure_delay
from acquisition.calibration.force import measure_tare, take_reading
from acquisition.calibration.noise import measure_noise
from acquisition.calibration.samples import CalibrationError
from acquisition.channels import FINGER_ROLES
from acquisition.recording import Recording
from acquisition.rig.profile import Input
from acquisition.simulator.rig import SimulatedRig
from app._presentation.language import tr
from app.gui.calibrate.procedure import Procedure
from app.gui.kit.tasks import Task
from app.gui.workspace import Workspace
from resources.phrases import Phrase


class _Measurement(Procedure):
    seconds: ClassVar[float]
    advice: ClassVar[tuple[Phrase, Phrase, Phrase]]
    """As `guidance` gives it, before measuring."""

    def __init__(self, workspace: Workspace, caption: str) -> None:
        super().__init__(workspace)
        self.sensor = self.add_chooser(caption)
        self._judging: Task | None = None

    @property
    def inputs(self) -> Sequence[Input]:
        return self.chosen(self.sensor)

    def judge(self, recording: Recording, index: int, sensor: Input) -> Result | None:
        """Runs on another thread. None for an input that gets no result of its own."""
        raise NotImplementedError

    def rehearse(self, rig: SimulatedRig) -> None:
        rig.sensors_lifted = True
        for role in FINGER_ROLES:
            rig.put_weight(role, 0)

    def guidance(self) -> tuple[str, str, str]:
        instruction, hint, rehearsal = map(tr, self.advice)
        if self.measured:
            return tr("Look at the result, then save or discard it."), "", rehearsal
        if self.is_measuring:
            hint = tr("Measuring for {seconds:g} s. Change nothing.", seconds=self.seconds)
        return instruction, hint, rehearsal

    def measure(self) -> None:
        self._judging = None
        super().measure()

    def gather(self) -> None:
        self.progress.setValue(min(round(100 * self.feed.gathered_s / self.seconds), 100))
        if self._judging or not (recording := self.feed.latest(self.seconds)):
            return
        inputs = self.inputs

        def judged(outcome: dict[Input, Result | Phrase]) -> None:
            if self.is_measuring and self._judging is task:
                self.is_measuring = False
                self.conclude(outcome)

        task = self.workspace.tasks.run("", lambda _: self._judge_all(recording, inputs), judged)
        self._judging = task

    def refresh(self) -> None:
        super().refresh()
        # Many traces and many figures do not fit side by side.
        self.feed.setVisible(len(self.outcome) <= len(FINGER_ROLES) or self.feed.has_failed)

    def _judge_all(
        self, recording: Recording, inputs: Sequence[Input]
    ) -> dict[Input, Result | Phrase]:
        outcome: dict[Input, Result | Phrase] = {}
        for index, sensor in enumerate(inputs):
            try:
                if result := self.judge(recording, index, sensor):
                    outcome[sensor] = result
            except CalibrationError as error:
                outcome[sensor] = error.reason
        return outcome


class TareTest(_Measurement):
    kind = "tare"
    purpose = Phrase("Makes an unloaded finger read 0 gf.")
    seconds = 2.0
    advice = (
        Phrase("Take everything off the fingers' sensors."),
        Phrase("Leave the fingers as they hang in use, touching nothing. Then measure."),
        Phrase("Rehearsal: Pulsedesk has unloaded the simulated sensors."),
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Finger"))

    def offer_inputs(self) -> None:
        self.offer(self.sensor, self.records.inputs_for(self.kind), tr("All fingers"))

    def judge(self, recording: Recording, index: int, sensor: Input) -> Result:
        unloaded = take_reading(0, recording.samples[index], recording.stream.channels[index])
        return measure_tare(unloaded, self.records.in_force[sensor].fit)

    def consequence(self, passed: bool) -> str:
        if passed:
            return tr("Passed. Once saved, the new zero is in force for every new session.")
        return tr("Failed. A failed tare is kept on record, but that finger's zero stays as it is.")


class DelayTest(_Measurement):
    kind = "delay"
    purpose = Phrase("A lag between two inputs would pass for transit time.")
    seconds = 9.0
    advice = (
        Phrase("Put one and the same signal on both inputs."),
        Phrase(
            "Rest both sensors side by side on one pulsing tube or membrane. A signal generator "
            "wired to both also serves, but leaves the sensors' own lag out. Then measure."
        ),
        Phrase("Rehearsal: Pulsedesk is feeding one virtual pulse to both simulated inputs."),
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Reference"))
        self.other = self.add_chooser(tr("Input"))

    @property
    def inputs(self) -> Sequence[Input]:
        return [*self.chosen(self.sensor), *self.chosen(self.other)]

    def offer_inputs(self) -> None:
        self.offer(self.sensor, self.records.inputs_for(self.kind))

    def start_over(self) -> None:
        reference = self.chosen(self.sensor)
        others = [each for each in self.records.inputs_for(self.kind) if each not in reference]
        self.offer(self.other, others)
        super().start_over()

    def rehearse(self, rig: SimulatedRig) -> None:
        rig.one_signal_on_all = True

    def judge(self, recording: Recording, index: int, sensor: Input) -> Result | None:
        return measure_delay(recording) if index else None

    def consequence(self, passed: bool) -> str:
        if passed:
            return tr("Passed. Once saved, every new session is corrected for this delay.")
        return tr("Failed. A failed measurement is kept on record, but the delay stays as it is.")


class ResponseTest(_Measurement):
    kind = "response"
    purpose = Phrase("A filter or crosstalk on one input would change times and shapes.")
    seconds = 12.0
    advice = (
        Phrase("Put sharp steps on this input, one every 2 s."),
        Phrase(
            "Switch a pressure on and off with a valve, or wire in a square wave of 0.25 Hz, which"
            " leaves the sensor itself out. Leave the other sensors idle. Then measure."
        ),
        Phrase("Rehearsal: Pulsedesk is feeding a virtual square wave to the simulated input."),
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Input"))

    @property
    def inputs(self) -> Sequence[Input]:
        """The chosen one first. The others are watched for crosstalk."""
        driven = self.chosen(self.sensor)
        return [
            *driven,
            *(each for each in self.records.inputs_for(self.kind) if each not in driven),
        ]

    def offer_inputs(self) -> None:
        self.offer(self.sensor, self.records.inputs_for(self.kind))

    def rehearse(self, rig: SimulatedRig) -> None:
        rig.steps_on = self._driven

    def connect_rig(self) -> None:
        self._driven = self.inputs[0]  # `rehearse` runs on another thread, and may read no widget
        super().connect_rig()

    def judge(self, recording: Recording, index: int, sensor: Input) -> Result | None:
        return None if index else measure_response(recording)

    def consequence(self, passed: bool) -> str:
        if passed:
            return tr("Passed. Once saved, every new session is corrected for this corner.")
        return tr(
            "Failed. Once saved, results from this input carry a caution until a test passes."
        )


class NoiseTest(_Measurement):
    kind = "noise"
    purpose = Phrase("Shows what an idle input picks up.")
    seconds = 4.0
    advice = (
        Phrase("Leave the sensors connected, with nothing on them."),
        Phrase("Join the ECG leads together, cover the PPG sensor, and keep the bench still."),
        Phrase("Rehearsal: Pulsedesk has lifted the simulated sensors off the virtual patient."),
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Input"))

    def offer_inputs(self) -> None:
        self.offer(self.sensor, self.records.inputs_for(self.kind), tr("All inputs"))

    def judge(self, recording: Recording, index: int, sensor: Input) -> Result:
        return measure_noise(recording, index)

    def consequence(self, passed: bool) -> str:
        if passed:
            return tr("Passed. Saving puts it on record; it changes no measurement.")
        return tr("Failed. Mend the cause and measure again. Saving only puts it on record.")
