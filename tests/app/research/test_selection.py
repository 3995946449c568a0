from pathlib import Path

import numpy as np
import pytest

from analysis.basics import Quality
from app.research.cohort import columns_of
from app.research.jobs import Job
from app.research.published import published_means
from app.research.rows import Row
from app.research.selection import CohortSelection, as_number
from app.research.variables import Variable

PWV, BAND = Variable("pwv_m_s"), Variable("band_low_pct", "radial")


def row(quality=Quality.GOOD, **details):
    return Row(
        job=Job(file="a", path=Path("a")),
        details={"pwv_sites": "carotid-femoral", "pwv_method": "tangent", **details},
        numbers={PWV: 8.0, BAND: 90.0},
        qualities={"pwv": quality, "radial": Quality.GOOD},
    )


def test_a_poor_value_goes_and_its_rows_sound_ones_stay():
    rows = [row(), row(Quality.POOR), row(simulated=True, pwv_sites="femoral-ankle")]
    pwv, band = (column for column in columns_of(rows) if column.variable)
    assert np.isfinite(CohortSelection(rows).numbers(pwv)).tolist() == [True, False, False]
    assert np.isfinite(CohortSelection(rows).numbers(band)).tolist() == [True, True, False]
    assert CohortSelection(rows).notes(pwv) == ["From 1 of 3 recordings."]
    assert CohortSelection(rows, without_poor=False, without_simulated=False).notes(pwv) == [
        "From 3 of 3 recordings.",
        "Simulated, not from people: 1.",
        "Of poor quality: 1.",
        "Different paths are mixed: carotid-femoral, femoral-ankle.",
    ]


def test_a_published_table_is_only_for_its_own_site_and_method():
    assert published_means(BAND, [row()]).means == (84.47, 90.96, 94.04)
    assert published_means(BAND._replace(channel="carotid"), [row()]) is None
    assert published_means(PWV, [row()]).edges[:2] == (18, 30)
    assert published_means(PWV, [row(pwv_method="foot")]) is None
    assert published_means(PWV, [row(), row(pwv_sites="femoral-ankle")]) is None


@pytest.mark.parametrize(
    ("cell", "number"), [("8,5", 8.5), ("0,125", 0.125), ("1,234", np.nan), ("n/a", np.nan)]
)
def test_a_tables_text_is_a_number_only_where_it_is_clear(cell, number):
    assert as_number(cell) == pytest.approx(number, nan_ok=True)
