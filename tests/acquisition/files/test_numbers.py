"""The fast parsers give what `float` gives, or nothing."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquisition.files import _numbers

PARSERS = [_numbers._with_fixed_decimals, _numbers._as_json]


@pytest.mark.parametrize("parse", PARSERS)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_usual_tables_take_the_fast_way_and_are_exact(parse, delimiter):
    values = np.random.default_rng(1).uniform(-1, 1, (500, 4)) * [1e8, 1e4, 9, 0.01]
    rows = [[f"{a:.0f}", f"{b:.4f}", f"{c:.7f}", f"{d:.2f}"] for a, b, c, d in values]
    text = "".join(delimiter.join(row) + "\n" for row in rows)
    found = parse(text.encode(), 4, delimiter.encode())
    assert found.tolist() == [list(map(float, row)) for row in rows]


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*"0195-.,\n e:/+", "1.5", "2.5,3\n", "99999999"]), max_size=9))
def test_anything_else_is_parsed_rightly_or_left_alone(pieces):
    text = "0.5,1\n" + "".join(pieces) + "\n"
    for parse in PARSERS:
        if (found := parse(text.encode(), 2, b",")) is not None:
            rows = (line.split(",") for line in text.splitlines())
            assert found.tolist() == [list(map(float, row)) for row in rows]


@pytest.mark.parametrize("lowest", [0, -1])
@pytest.mark.parametrize("digits", range(1, 9))
def test_every_place_of_the_decimal_point_is_exact(digits, lowest):
    counts = np.random.default_rng(digits).integers(lowest * 10**digits + 1, 10**digits, 200)
    rows = [[f"{count / 10**n:.{n}f}" for n in range(digits)] for count in counts]
    text = "".join(",".join(row) + "\n" for row in rows)
    found = _numbers._with_fixed_decimals(text.encode(), digits, b",")
    assert found.tolist() == [list(map(float, row)) for row in rows]
