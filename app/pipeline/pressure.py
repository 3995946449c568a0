"""The pipeline's blood pressure step, and the calibrations that a recording carries for it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

import msgspec

from acquisition.files.storage import to_plain
from acquisition.recording import Context, CuffReading, Stream
from analysis.basics import Unavailable
from analysis.blood_pressure.calibration import CuffCalibration
from analysis.blood_pressure.estimate import Estimate, EstimateInputs, estimate
from analysis.blood_pressure.features import BeatFeatures
from analysis.blood_pressure.model import Model
from resources.phrases import Phrase, UserError

_BASIS_VERSION = 1
_READING_REACH_S = 15.0


@dataclass(frozen=True, kw_only=True)
class _StoredBasis:
    """What `Context.pressure_basis` holds."""

    format_version: int = _BASIS_VERSION
    calibrations: tuple[CuffCalibration, ...] = ()
    model: Model | None = None


def estimate_pressure(beats: BeatFeatures, context: Context, stream: Stream) -> Estimate:
    """From the recording's own cuff readings and its `pressure_basis`. Raises Unavailable."""
    basis = _read_basis(context.pressure_basis)
    own, refusals = [], []
    for reading in context.cuff_readings:
        try:
            own.append(make_calibration(beats, reading, context, stream))
        except UserError as error:
            refusals.append(Phrase("A cuff reading was not used. {why}", why=error.reason))
    # The live view passes a reading on as a calibration, and the session may keep it as both.
    repeated = {(each.taken_at, each.sbp_mmhg, each.dbp_mmhg) for each in own if each.taken_at}
    earlier = [
        c for c in basis.calibrations if (c.taken_at, c.sbp_mmhg, c.dbp_mmhg) not in repeated
    ]
    if refusals and not (own or earlier or basis.model):
        raise Unavailable(refusals[0])
    grounds = EstimateInputs(
        earlier=earlier, own=own, model=basis.model, rig=_rig(stream), started_at=context.started_at
    )
    found = estimate(beats, grounds)
    return replace(found, warnings=(*found.warnings, *refusals))


def make_calibration(
    beats: BeatFeatures, reading: CuffReading, context: Context, stream: Stream
) -> CuffCalibration:
    """From the beats around the reading. Raises UserError if they, or it, will not do."""
    if reading.time_s is None:
        features = beats.summary()
    else:
        span = (reading.time_s - _READING_REACH_S, reading.time_s + _READING_REACH_S)
        features = beats.summary(span)
    return CuffCalibration(
        sbp_mmhg=reading.sbp_mmhg,
        dbp_mmhg=reading.dbp_mmhg,
        features=features,
        taken_at=context.started_at and context.started_at + timedelta(seconds=reading.time_s or 0),
        rig=_rig(stream),
    )


def make_basis(
    calibrations: Sequence[CuffCalibration], model: Model | None = None
) -> dict[str, Any]:
    """The `pressure_basis` of a new recording, from the person's calibrations, oldest first."""
    basis = _StoredBasis(calibrations=tuple(calibrations), model=model and model.without_points())
    return dict(to_plain(basis))


def _read_basis(stored: dict[str, Any]) -> _StoredBasis:
    try:
        basis = msgspec.convert(stored, _StoredBasis)
    except (msgspec.ValidationError, UserError) as error:
        raise Unavailable(
            Phrase(
                "The calibration stored with this recording is damaged. Take a new cuff reading."
            )
        ) from error
    if basis.format_version > _BASIS_VERSION:
        raise Unavailable(Phrase("The calibration is from a newer Pulsedesk. Update Pulsedesk."))
    return basis


def _rig(stream: Stream) -> str:
    return str(
        stream.details.get("rig") or stream.device or ("simulated" if stream.simulated else "")
    )
