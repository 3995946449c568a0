"""The reference that a visit's figure is held against, in the report and in its trend."""

from dataclasses import dataclass

from analysis._references import (
    CENTRAL_KEYS,
    CONSENSUS_CITATION,
    CONSENSUS_PWV_M_S,
    central_citation,
    central_range,
    consensus_limit,
    healthy_limit,
)
from analysis.basics import Quality
from analysis.norms import SOURCE, RangePosition
from app.archive.sessions import StoredSession
from app.examination.plan import CAROTID_FEMORAL
from app.pipeline._references import range_sentence
from app.pipeline.run import CENTRAL_SITES
from app.pipeline.values import Value
from resources.phrases import Phrase


@dataclass(frozen=True)
class ReferenceBand:
    low: float | None
    """None where only an upper limit is published."""
    high: float
    name: Phrase
    """For a chart's legend."""
    sentences: tuple[Phrase, ...]
    """Where the figure stands, and among whom."""
    is_outside: bool
    citations: tuple[str, ...]
    threshold: float | None = None
    """A limit that holds at any age."""


def reference_band(
    value: Value, session: StoredSession, sex: str = "", site: str = ""
) -> ReferenceBand | None:
    """None for a poor figure, or where no table applies.

    `sex` is for a session that has none. `site` is where the central pulse came from, if known.
    """
    key, context = value.measure.key, session.context
    if value.number is None or value.quality == Quality.POOR:
        return None
    is_tangent = context.timing_method in (None, "tangent")
    if key == "pwv_m_s" and is_tangent and set(CAROTID_FEMORAL) <= set(session.sites):
        return _velocity_band(value.number, context.age_years)
    if key not in CENTRAL_KEYS or context.age_years is None:
        return None
    site = site or central_site(session)
    if not (found := central_range(key, context.age_years, context.sex or sex, site)):
        return None
    position = found.position_of(float(value.text))
    low, high = map(value.measure.text, (found.low, found.high))
    sentence = range_sentence(position, low, high, found.group)
    name = Phrase("Healthy, same age and sex")
    is_outside = position != RangePosition.WITHIN
    return ReferenceBand(
        found.low, found.high, name, (sentence,), is_outside, (central_citation(key),)
    )


def central_site(session: StoredSession) -> str:
    """The one that the pipeline prefers among the session's sites."""
    return next((site for site in CENTRAL_SITES if site in session.sites), session.sites[0])


def _velocity_band(pwv_m_s: float, age_years: float | None) -> ReferenceBand | None:
    """The threshold needs no age. Neither limit is for children."""
    consensus = consensus_limit(pwv_m_s)
    if age_years is None:
        name, limit = Phrase("Up to the consensus threshold"), CONSENSUS_PWV_M_S
        sentences, citations = (consensus.sentence,), (CONSENSUS_CITATION,)
        return ReferenceBand(None, limit, name, sentences, consensus.exceeded, citations, limit)
    if not (healthy := healthy_limit(pwv_m_s, age_years)):
        return None
    return ReferenceBand(
        None,
        healthy.limit_m_s,
        Phrase("Healthy, to the 90th centile for age"),
        (consensus.sentence, healthy.sentence),
        consensus.exceeded or healthy.exceeded,
        (CONSENSUS_CITATION, SOURCE),
        CONSENSUS_PWV_M_S,
    )
