"""R2's boundary directions, against values worked by hand."""

import pytest

from prefmoead.indicators import r2

AXES_AND_DIAGONAL = [[1, 0], [0, 1], [1, 1]]


@pytest.mark.parametrize("floor", [1e-2, 1e-5])
def test_a_set_that_misses_an_edge_pays_the_miss_over_the_floor(floor):
    F = [[0, 1], [0.6, 0.6], [1, 0.1]]
    expected = (0.1 / floor + 1 + 0.6 * 2**0.5) / 3
    assert r2(F, AXES_AND_DIAGONAL, ideal=[0, 0], floor=floor) == pytest.approx(expected, rel=1e-4)


def test_the_floor_does_not_matter_to_a_set_that_reaches_the_edges():
    F = [[0, 1], [0.6, 0.6], [1, 0]]
    values = [r2(F, AXES_AND_DIAGONAL, ideal=[0, 0], floor=floor) for floor in (1e-3, 1e-7)]
    assert values == pytest.approx([(2 + 0.6 * 2**0.5) / 3] * 2, rel=1e-6)


@pytest.mark.parametrize("floor", [0, -1, 1, float("nan")])
def test_a_floor_that_cannot_divide_is_refused(floor):
    with pytest.raises(ValueError, match="floor must be"):
        r2([[1, 1]], AXES_AND_DIAGONAL, ideal=[0, 0], floor=floor)
