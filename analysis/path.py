"""From a tape measurement to the length of the path that the pulse travels."""

import math

from analysis.basics import Unavailable
from resources.phrases import Phrase

_DIRECT_SHARE = 0.8  # Van Bortel et al., J Hypertens 2012;30:445


def path_length_cm(measured_cm: float, rule: str = "given", proximal_cm: float = 0.0) -> float:
    """Apply a rule to the tape.

    `given` takes it as it is. `direct` takes 0.8 of the straight carotid-to-femoral distance.
    `subtracted` takes sternal notch to femoral, less `proximal_cm` from the notch to the carotid.
    """
    paths_cm = {
        "given": measured_cm,
        "direct": _DIRECT_SHARE * measured_cm,
        "subtracted": measured_cm - proximal_cm,
    }
    if rule not in paths_cm:
        raise ValueError(f"rule must be one of {', '.join(paths_cm)}, not {rule!r}")
    path_cm = paths_cm[rule]
    if not (math.isfinite(path_cm) and path_cm > 0 and proximal_cm >= 0):
        raise Unavailable(
            Phrase("The distances give no path longer than 0 cm. Check the tape measurements.")
        )
    return path_cm
