"""Published means by age, for the measures that have them."""

from collections.abc import Sequence
from dataclasses import dataclass

from acquisition.channels import FINGER_ROLES
from analysis.band_energy import RADIAL_AGE_TABLE
from analysis.norms import SOURCE, norms_by_age
from analysis.statistics import PAPER_AGE_EDGES
from app.research.rows import Row
from app.research.variables import Variable
from resources.phrases import Phrase


@dataclass(frozen=True)
class Published:
    edges: tuple[int, ...]
    means: tuple[float, ...]
    note: Phrase


def published_means(variable: Variable | None, rows: Sequence[Row]) -> Published | None:
    """None unless the table is for this measure, at these sites and by this method."""
    if variable is None:
        return None
    is_radial = variable.channel.partition("_")[0] in ("radial", *FINGER_ROLES)
    if variable.key.startswith("band_") and is_radial:
        band = variable.key.removeprefix("band_")
        return Published(
            PAPER_AGE_EDGES,
            tuple(getattr(group.shares, band) for group in RADIAL_AGE_TABLE),
            Phrase("Published: the radial pulse of 51 people, doi 10.19651/j.cnki.emt.2108211."),
        )
    paths = {
        (row.details.get("pwv_sites"), variable.method or row.details.get("pwv_method"))
        for row in rows
        if variable in row.numbers
    }
    if variable.key == "pwv_m_s" and paths == {("carotid-femoral", "tangent")}:
        norms = norms_by_age()
        return Published(
            (*(norm.from_age_years for norm in norms), norms[-1].to_age_years),
            tuple(norm.typical_m_s for norm in norms),
            Phrase(
                "Published: healthy Europeans, with 0.8 of the direct distance. {source}.",
                source=SOURCE,
            ),
        )
    return None
