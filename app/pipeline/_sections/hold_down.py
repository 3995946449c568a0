"""What a stepped press finds for each finger."""

from app.pipeline._measure import Measure, Section
from resources.phrases import Phrase


def _height(level: str, label: Phrase, meaning: Phrase) -> Measure:
    source, json = f"depths.{level}.height_gf", f"hold_down.*.{level}_height_gf"
    return Measure(f"{level}_height_gf", label, "gf", 1, meaning, source, json)


# fmt: off
SECTION = Section("hold_down", Phrase("Hold-down force"), (
    Measure("best_force_gf", Phrase("Best force"), "gf", 0,
        Phrase("The hold-down force at which the pulse is tallest. Under 75 gf it is called "
               "floating, and over 150 gf deep."),
        "hold_down.best_force_gf", "hold_down.*.best_force_gf"),
    Measure("best_height_gf", Phrase("Height at the best force"), "gf", 1,
        Phrase("The pulse's strength: from foot to peak, at the force where it is tallest."),
        "best_height_gf", "hold_down.*.best_height_gf"),
    _height("light", Phrase("Height under light force"),
        Phrase("The pulse's height in the steps from 30 to 70 gf.")),
    _height("middle", Phrase("Height under middle force"),
        Phrase("The pulse's height in the steps from 90 to 130 gf.")),
    _height("heavy", Phrase("Height under heavy force"),
        Phrase("The pulse's height in the steps from 155 to 195 gf.")),
))
# fmt: on
