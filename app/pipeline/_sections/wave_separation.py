"""The forward and backward waves of the aortic pulse."""

from app.pipeline._measure import Measure, Section
from app.pipeline._sections.central import why_no_pressure
from resources.phrases import Phrase

# fmt: off
SECTION = Section("wave_separation", Phrase("Wave reflection"), (
    Measure("rm", Phrase("Reflection magnitude"), "", 2,
        Phrase("The backward wave's amplitude over the forward wave's."),
        "separation.waves.rm", "wave_separation.rm"),
    Measure("ri", Phrase("Reflection index"), "", 2,
        Phrase("The backward wave's amplitude over the sum of both waves' amplitudes."),
        "separation.waves.ri", "wave_separation.ri"),
    Measure("pf_mmhg", Phrase("Forward wave"), "mmHg", 0,
        Phrase("The amplitude of the pressure wave that leaves the heart."),
        "separation.waves.forward_mmhg", "wave_separation.pf_mmhg", why_no_pressure),
    Measure("pb_mmhg", Phrase("Backward wave"), "mmHg", 0,
        Phrase("The amplitude of the pressure wave that is reflected back to the heart."),
        "separation.waves.backward_mmhg", "wave_separation.pb_mmhg", why_no_pressure),
))
# fmt: on
