"""Results from the last seconds of a stream, by the same pipeline as a saved session's."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from acquisition.acquirer import Acquirer
from acquisition.recording import Context, CuffReading, Distance, Recording
from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.model import Model
from app.pipeline.pressure import make_basis, make_calibration
from app.pipeline.results import Results
from app.pipeline.run import analyze
from resources.phrases import Phrase, UserError

_WINDOW_S = 15.0


@dataclass(frozen=True)
class Live:
    results: Results
    start_index: int
    """Where the results' time 0 lies on the device's counter."""
    duration_s: float


class LiveAnalysis:
    """Set its attributes from any thread; `update` uses them as they then are."""

    def __init__(self, acquirer: Acquirer) -> None:
        self.distance: Distance | None = None
        self.cuff: CuffReading | None = None
        """A new reading is tied to the beats of that moment, and followed from there."""
        self.context = Context()
        """What else is known, such as a replayed recording's corrected rate."""
        self.earlier: Sequence[CuffCalibration] = ()
        self.model: Model | None = None
        self._acquirer = acquirer
        self._stream = acquirer.stream
        self._since_index = 0
        self._kept: list[CuffCalibration] = []
        self._tied: tuple[CuffReading, CuffCalibration] | None = None

    def rest_on(self, earlier: Sequence[CuffCalibration], model: Model | None) -> None:
        """The archive's calibrations, which include any that were kept here until now."""
        self.earlier, self.model, self._kept = earlier, model, []

    def sensor_moved(self, site: str) -> None:
        """The first channel now lies on `site`, so what came before no longer counts."""
        first, *others = self._stream.channels
        self._stream = replace(self._stream, channels=(replace(first, role=site), *others))
        self._since_index = self._acquirer.ring.end_index

    def forget_older_than(self, age_s: float) -> None:
        """So that a disturbance stops spoiling the results soon after it has passed."""
        oldest = self._acquirer.ring.end_index - round(age_s * self._stream.sample_rate_hz)
        self._since_index = max(self._since_index, oldest)

    def keep_cuff(self) -> None:
        """Keep the present reading as a calibration. Otherwise the next one typed replaces it."""
        if self._tied:
            self._kept.append(self._tied[1])
            self.cuff = self._tied = None

    def update(self) -> Live:
        stream, cuff = self._stream, self.cuff
        count = round(_WINDOW_S * stream.sample_rate_hz)
        block = self._acquirer.ring.latest(count, since_index=self._since_index)
        if self._tied and self._tied[0] != cuff:
            self._tied = None
        calibrations = [*self.earlier, *self._kept, *([self._tied[1]] if self._tied else [])]
        context = replace(
            self.context,
            started_at=datetime.now().astimezone(),
            distance=self.distance,
            cuff_readings=(cuff,) if cuff and not self._tied else (),
            pressure_basis=make_basis(calibrations, self.model),
        )
        recording = Recording(stream, block.values, context)
        results = analyze(recording)
        is_steady = recording.duration_s > _WINDOW_S / 2
        if cuff and not self._tied and results.pressure_features and is_steady:
            with contextlib.suppress(UserError):
                whole = replace(cuff, time_s=None)
                features = results.pressure_features
                self._tied = (cuff, make_calibration(features, whole, context, stream))
        return Live(_with_live_advice(results), block.start_index, recording.duration_s)


def _with_live_advice(results: Results) -> Results:
    channels = dict(results.channels)
    for key, each in channels.items():
        if advice := each.trace.advice:
            channels[key] = replace(each, trace=replace(each.trace, advice=_while_live(advice)))
    unavailable = {name: _while_live(why) for name, why in results.unavailable.items()}
    return replace(results, channels=channels, unavailable=unavailable)


def _while_live(advice: Phrase) -> Phrase:
    """Rewords advice to record for longer, which cannot help: the live window has one length."""
    return Phrase("Waiting for more beats.") if advice.code == "too_short" else advice
