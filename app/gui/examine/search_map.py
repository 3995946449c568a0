"""Where the search for the artery has been, and how tall the pulse was there."""

import math

from acquisition.press.status import PressStatus
from app._presentation.charts.chart import Chart, Dots, Note
from app._presentation.language import tr

_LEAST_SPAN_MM = 7.0
_LARGEST_DOT_PX = 34


def search_map(status: PressStatus) -> Chart:
    """Laid out like the drawing of the wrist and the arrow buttons, with the hand to the right."""
    places = [(site.y_um / 1000, site.x_um / 1000, site.amplitude_gf) for site in status.sites]
    places.sort(key=lambda place: -place[2])  # where numbers crowd, the tallest is kept
    tallest_gf = max((height_gf for _, _, height_gf in places), default=0.0) or 1.0
    here = (status.y_um / 1000, status.x_um / 1000)
    span_mm = max(_LEAST_SPAN_MM, *(abs(mm) + 2.5 for place in (here, *places) for mm in place[:2]))
    return Chart(
        title=tr("Pulse height at each site (gf)"),
        x_label=tr("Towards the hand (mm)"),
        y_label=tr("Across the wrist (mm)"),
        shapes=(
            *(
                Dots(
                    [x],
                    [y],
                    "accent",
                    size=4 + _LARGEST_DOT_PX * math.sqrt(gf / tallest_gf),
                    opacity=0.3,
                )
                for x, y, gf in places
            ),
            Dots([here[0]], [here[1]], "text", tr("The fingers"), size=10, diamond=True),
        ),
        notes=tuple(Note(x, y, f"{gf:.1f}", side=(0, 0), gives_way=True) for x, y, gf in places),
        x_range=(-span_mm, span_mm),
        y_range=(-span_mm, span_mm),
    )
