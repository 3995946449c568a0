"""What can be carried over from a patient's earlier sessions, so that it is not typed twice."""

import uuid
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import takewhile

from acquisition.channels import Side
from acquisition.recording import Examination
from app.archive.sessions import StoredSession
from app.examination._radial_series import radial_series_of
from app.examination.plan import CAROTID_FEMORAL, Plan
from app.examination.series import series_of

ONE_SITTING = timedelta(minutes=20)
_A_DAY = timedelta(hours=12)


def suggested_plan(
    sessions: list[StoredSession],
    kind: Examination,
    sites: tuple[str, str] = CAROTID_FEMORAL,
    side: Side | None = None,
) -> Plan:
    """The last distance and side, this sitting's cuff reading, and an unfinished series.

    A series goes on only on the same side, which is the last one used unless `side` is given.
    """
    newest_first = sessions[::-1]
    plan = Plan(kind=kind, sites=sites)
    # In a pressure examination an old reading would pass for the pressure of now.
    if kind != "pressure" and (first := _first_with_latest_cuff(newest_first)):
        plan = replace(plan, cuff=first.context.cuff_readings[-1], cuff_at=first.context.started_at)
    if plan.is_repeated:
        plan = replace(plan, series=uuid.uuid4().hex[:8])
    if not (last := next((each for each in newest_first if _is_like(each, plan)), None)):
        return plan
    last_side = next((each.side for each in last.stream.channels if each.side), None)
    plan = replace(plan, side=side or last_side)
    if plan.is_pwv:
        plan = replace(plan, distance=last.context.distance, distance_at=last.context.started_at)
    may_go_on = _is_recent(last) and last.context.examination == kind
    if may_go_on and last_side in (None, plan.side) and (count := _readings_so_far(last)):
        return replace(plan, series=last.context.series, readings_taken=count)
    return plan


def _is_like(session: StoredSession, plan: Plan) -> bool:
    if plan.is_pwv:
        return bool(session.context.distance) and session.sites == plan.sites
    return session.context.examination == plan.kind != "press"


def _readings_so_far(session: StoredSession) -> int:
    if session.context.examination == "radial":
        return radial_series_of(session.folder).readings_so_far
    series = series_of(session.folder)
    return series.readings_so_far if series else 0


def _first_with_latest_cuff(newest_first: list[StoredSession]) -> StoredSession | None:
    """If it is recent. A reading gets no younger by being carried from session to session."""
    same_day = [
        each for each in newest_first if each.context.cuff_readings and _is_recent(each, _A_DAY)
    ]
    run = list(takewhile(lambda each: _cuff(each) == _cuff(same_day[0]), same_day))
    return run[-1] if run and _is_recent(run[-1]) else None


def _cuff(session: StoredSession) -> tuple[float, float]:
    reading = session.context.cuff_readings[-1]
    return reading.sbp_mmhg, reading.dbp_mmhg


def _is_recent(session: StoredSession, within: timedelta = ONE_SITTING) -> bool:
    started_at = session.context.started_at
    return bool(started_at and abs(datetime.now().astimezone() - started_at.astimezone()) < within)
