"""Quality indicators. Each takes objective vectors, one a row, for minimisation."""

from .distance import epsilon, gd, igd, sum_of_squares
from .r2 import r2, r2_from_reference_point
from .volume import hv_um, hypervolume

__all__ = ["epsilon", "gd", "hv_um", "hypervolume", "igd", "r2", "r2_from_reference_point", "sum_of_squares"]
