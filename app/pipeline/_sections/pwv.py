"""Pulse wave velocity and the transit time behind it."""

from app.pipeline._measure import Measure, Section
from resources.phrases import Phrase

_NO_DISTANCE = Phrase("No distance was given.")

# fmt: off
SECTION = Section("pwv", Phrase("Pulse wave velocity"), (
    Measure("pwv_m_s", Phrase("Pulse wave velocity"), "m/s", 1,
        Phrase("The path length divided by the transit time. Stiffer arteries give a higher "
               "value."),
        "pwv.pwv_m_s", "pwv.pwv_m_s", _NO_DISTANCE),
    Measure("transit_ms", Phrase("Transit time"), "ms", 1,
        Phrase("How much later the pulse reaches the far site than the near one."),
        "pwv.transit_ms", "pwv.transit_ms"),
    Measure("transit_sd_ms", Phrase("Transit time SD"), "ms", 1,
        Phrase("How much the transit time varies from beat to beat."),
        "pwv.sd_ms", "pwv.sd_ms"),
    Measure("path_cm", Phrase("Path length"), "cm", 1,
        Phrase("The distance that the pulse travels, from the tape measurement and its rule."),
        "pwv.path_cm", "pwv.path_cm", _NO_DISTANCE),
    Measure("pwv_beats", Phrase("Beats timed"), "", 0,
        Phrase("The beats behind the transit time, after outliers were dropped."),
        "pwv.beats_used", "pwv.beats_used"),
))
# fmt: on
