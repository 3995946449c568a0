"""Which examinations the rig in use can do."""

from collections.abc import Mapping

from PySide6.QtWidgets import QAbstractButton

from acquisition.recording import Examination
from acquisition.rig.profile import ProfileError
from acquisition.rig.store import active_profile
from app._presentation.language import tr
from app.examination.plan import TITLES, Plan
from app.gui.kit.widgets import tooltip
from resources.phrases import Phrase, UserError

_NEEDS: dict[Examination, Phrase] = {
    "pwv": Phrase("needs two pressure sensors"),
    "pwv_gated": Phrase("needs a pressure sensor and an ECG"),
    "radial": Phrase("needs a pressure sensor"),
    "press": Phrase("needs the press and its three force sensors"),
    "pressure": Phrase("needs an ECG and a finger clip"),
}


def unavailable_examinations() -> dict[Examination, Phrase]:
    """Each with its reason. A profile that cannot be read says so itself, once it is opened."""
    try:
        profile = active_profile()
    except UserError:
        return {}
    lacking = set[Examination]()
    if profile.device != "simulated" and not profile.controller_url:
        lacking.add("press")
    for kind in TITLES:
        try:
            profile.inputs_for(Plan(kind=kind).roles)
        except ProfileError:
            lacking.add(kind)
    return {
        kind: Phrase("{examination}: {need}.", examination=title, need=_NEEDS[kind])
        for kind, title in TITLES.items()
        if kind in lacking
    }


def offer_examinations(buttons: Mapping[Examination, QAbstractButton]) -> dict[Examination, Phrase]:
    """Grey the buttons of those that cannot be done, with the reason on hover, and return them."""
    reasons = unavailable_examinations()
    for kind, each in buttons.items():
        each.setEnabled(kind not in reasons)
        each.setToolTip(tooltip(tr(reasons[kind])) if kind in reasons else "")
    return reasons
