"""What a stepped press finds for each finger."""

from app.pipeline._measure import Measure, Section
from resources.phrases import Phrase

# fmt: off
SECTION = Section("hold_down", Phrase("Hold-down force"), (
    Measure("best_force_gf", Phrase("Best force"), "gf", 0,
        Phrase("The hold-down force at which the pulse is tallest. Under 75 gf it is called "
               "floating, and over 150 gf deep."),
        "hold_down.best_force_gf", "hold_down.*.best_force_gf"),
))
# fmt: on
