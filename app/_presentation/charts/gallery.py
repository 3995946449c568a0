"""Which charts a recording has, by topic."""

from collections.abc import Iterator

from analysis.band_energy import band_waves
from analysis.basics import Unavailable
from app._presentation.charts import reflection, shapes, timing
from app._presentation.charts.chart import Chart
from app._presentation.language import tr
from app.examination.case import Case
from app.pipeline.labels import channel_label
from resources.phrases import Phrase

TOPIC_TITLES = {
    "pwv": Phrase("Velocity"),
    "blood_pressure": Phrase("Blood pressure"),
    "hold_down": Phrase("Force"),
    "sphygmogram": Phrase("Sphygmogram"),
    "central": Phrase("Central pulse"),
    "second_derivative": Phrase("Second derivative"),
    "flows": Phrase("Flows"),
    "beats": Phrase("Beats"),
}
_MOST_SIDE_BY_SIDE = 4


def charts_of(case: Case, site: str) -> dict[str, list[Chart]]:
    """The topics that apply, the examination's own first. `site` is the sphygmogram's channel."""
    found = {
        "pwv": _velocity(case),
        "hold_down": _force(case),
        "beats": _beats(case),
        "sphygmogram": _sphygmogram(case, site),
        "central": _central(case),
        "second_derivative": _second_derivative(case),
        "flows": _flows(case),
        "blood_pressure": _pressure(case),
    }
    topics = sorted(found, key=lambda topic: topic != case.topic)
    return {topic: charts for topic in topics if (charts := list(found[topic]))}


def sphygmogram_sites(case: Case) -> list[str]:
    """The wrist first, since that is where a sphygmogram is usually read."""
    sites = [key for key, channel in case.results.channels.items() if channel.contour]
    return sorted(sites, key=lambda key: key not in ("radial", "guan"))


def _velocity(case: Case) -> Iterator[Chart]:
    age_years = case.recording.context.age_years
    if case.pwv_limits and case.reported_pwv_m_s and age_years:
        band = case.placement.norm.band if case.placement else None
        yield timing.norm_chart(case.reported_pwv_m_s, age_years, band)
    if pwv := case.results.pwv:
        yield timing.transit_chart(pwv)
        yield timing.method_chart(pwv)


def _pressure(case: Case) -> Iterator[Chart]:
    if estimate := case.estimate:
        yield timing.pressure_chart(estimate, case.recording.context.cuff_readings)


def _force(case: Case) -> Iterator[Chart]:
    fingers = {
        tr(channel_label(key)): (channel.hold_down, ink)
        for ink, (key, channel) in enumerate(case.results.channels.items())
        if channel.hold_down
    }
    if fingers:
        yield shapes.force_chart(fingers)


def _beats(case: Case) -> list[Chart]:
    return [
        shapes.beats_chart(
            channel.average, tr(channel_label(key)), channel.signal.channel.physical_unit, ink
        )
        for ink, (key, channel) in enumerate(case.results.channels.items())
        if channel.average
    ][:_MOST_SIDE_BY_SIDE]


def _sphygmogram(case: Case, key: str) -> Iterator[Chart]:
    channel = case.results.channels.get(key)
    if not (channel and channel.contour and channel.pulse):
        return
    site, ink = tr(channel_label(key)), list(case.results.channels).index(key)
    yield shapes.sphygmogram_chart(channel.contour, site, channel.signal.channel.physical_unit, ink)
    try:
        waves = band_waves(channel.pulse)
    except Unavailable:
        return
    if channel.bands:
        yield shapes.bands_chart(waves, channel.bands, site, ink)


def _central(case: Case) -> Iterator[Chart]:
    results = case.results
    if results.central:
        site = tr(channel_label(results.sources["central"][0]))
        yield reflection.central_chart(results.central, site)
    if results.separation:
        yield reflection.waves_chart(results.separation.waves)


def _second_derivative(case: Case) -> list[Chart]:
    central = case.results.central
    return [reflection.second_derivative_chart(central)] if central else []


def _flows(case: Case) -> list[Chart]:
    separation = case.results.separation
    return reflection.flow_charts(separation) if separation else []
