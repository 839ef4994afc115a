"""Hypervolume contributions estimated by ray casting, and kept up to date as a front changes.

From each member, rays run away from the ideal point until they reach what another member dominates, or the reference
point. The sum of their lengths to the power m is proportional to the member's contribution. This is the R2-based
approximation of Shang, Ishibuchi and Ni.
"""

from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from .compiled import Floats, Ints, kernel

RAYS = 32


class Rays(NamedTuple):
    """Objectives are scaled by ``frame``, which puts the reference point at 0. Single precision is plenty."""

    slowness: Any  # 1 / direction, one column a ray
    frame: Floats  # the reference point and the front's range that the lengths hold for
    held: Floats  # the objectives that they hold for, one row a row
    points: Any  # the same, scaled, one column a row; infinite for a row outside the front
    lengths: Any
    stoppers: Any  # the row that ends each ray
    extents: Any  # the far corner of the box round each row's rays, laid out as ``points``
    volumes: Floats
    trial: Any
    marks: Any

    @staticmethod
    def for_size(size: int, n_obj: int) -> "Rays":
        # Directions spread evenly over the positive part of the unit sphere, from a Kronecker sequence.
        golden = 2.0
        for _ in range(50):
            golden = (1 + golden) ** (1 / (n_obj + 1))
        cube = (0.5 + np.arange(1, RAYS + 1) / golden ** np.arange(1, n_obj + 1)[:, None]) % 1
        directions = np.vectorize(NormalDist().inv_cdf)(0.5 + cube / 2)
        return Rays(
            slowness=(np.linalg.norm(directions, axis=0) / directions).astype(np.float32),
            frame=np.zeros((2, n_obj)),
            held=np.zeros((size, n_obj)),
            points=np.full((n_obj, size), np.inf, dtype=np.float32),
            lengths=np.zeros((size, RAYS), dtype=np.float32),
            stoppers=np.full((size, RAYS), -1, dtype=np.int16),
            extents=np.full((n_obj, size), -np.inf, dtype=np.float32),
            volumes=np.zeros(size),
            trial=np.empty(max(size, RAYS), dtype=np.float32),
            marks=np.empty(size, dtype=np.int32),
        )


@kernel
def _measure(rays: Rays, row: int) -> None:
    """Derive a row's box and volume from its ray lengths."""
    lengths, trial = rays.lengths[row], rays.trial
    for ray in range(RAYS):
        trial[ray] = 1
    for i in range(len(rays.points)):
        slowness, extent = rays.slowness[i], np.float32(0)
        for ray in range(RAYS):
            trial[ray] *= lengths[ray] * np.float32(16)  # the factor keeps high powers from underflowing
            extent = max(extent, lengths[ray] / slowness[ray])
        rays.extents[i, row] = rays.points[i, row] + extent
    total = 0.0
    for ray in range(RAYS):
        total += trial[ray]
    rays.volumes[row] = total


@kernel
def _cast(rays: Rays, row: int, ray: int) -> None:
    """Measure one ray against the reference point and every other member."""
    m, size = rays.points.shape
    length, stopper, trial = np.float32(np.inf), -1, rays.trial
    for j in range(size):
        trial[j] = 0
    for i in range(m):
        points, origin, slowness = rays.points[i], rays.points[i, row], rays.slowness[i, ray]
        length = min(length, -origin * slowness)
        for j in range(size):
            reach = (points[j] - origin) * slowness
            trial[j] = reach if reach > trial[j] else trial[j]
    trial[row] = np.inf
    # Non-negative floats sort as their bits do, and a minimum of whole numbers vectorises.
    bits, least = trial.view(np.int32), np.float32(length).view(np.int32)
    for j in range(size):
        least = bits[j] if bits[j] < least else least
    for j in range(size):
        stopper = max(stopper, j if bits[j] == least else -1)
    rays.lengths[row, ray], rays.stoppers[row, ray] = trial[stopper] if stopper >= 0 else length, stopper


@kernel
def _remove(rays: Rays, row: int) -> None:
    """Take a row out, and cast again the rays that it stopped."""
    for i in range(len(rays.points)):
        rays.points[i, row], rays.extents[i, row] = np.inf, -np.inf
    for other in range(len(rays.volumes)):
        stoppers, hit = rays.stoppers[other], False
        for ray in range(RAYS):
            hit |= stoppers[ray] == row
        if hit and rays.points[0, other] < np.inf:
            for ray in range(RAYS):
                if stoppers[ray] == row:
                    _cast(rays, other, ray)
            _measure(rays, other)


@kernel
def _add(rays: Rays, row: int, f: Floats) -> None:
    """Put a row in: shorten the rays whose boxes it lies in, and cast its own."""
    m, size = rays.points.shape
    marks, trial = rays.marks, rays.trial
    for j in range(size):
        marks[j] = 1
    for i in range(m):
        rays.held[row, i] = f[i]
        rays.points[i, row] = (f[i] - rays.frame[0, i]) / rays.frame[1, i]
        extents, point = rays.extents[i], rays.points[i, row]
        for j in range(size):
            marks[j] &= point < extents[j]
    for other in range(size):
        if marks[other]:
            for ray in range(RAYS):
                trial[ray] = 0
            for i in range(m):
                gap, slowness = rays.points[i, row] - rays.points[i, other], rays.slowness[i]
                for ray in range(RAYS):
                    trial[ray] = gap * slowness[ray] if gap * slowness[ray] > trial[ray] else trial[ray]
            lengths, shortened = rays.lengths[other], False
            for ray in range(RAYS):
                if trial[ray] < lengths[ray]:
                    lengths[ray], rays.stoppers[other, ray], shortened = trial[ray], row, True
            if shortened:
                _measure(rays, other)
    for ray in range(RAYS):
        _cast(rays, row, ray)
    _measure(rays, row)


@kernel
def update(rays: Rays, F: Floats, rank: Ints, front: int, reference: Floats, span: Floats) -> None:
    """Make ``rays.volumes`` hold for the rows of rank ``front``, working only for those that left, joined or changed.

    The frame follows ``reference`` and ``span`` only when they have drifted by half the span.
    """
    m, size = rays.points.shape
    drifted = False
    for i in range(m):
        drifted |= abs(rays.frame[0, i] - reference[i]) + abs(rays.frame[1, i] - span[i]) > 0.5 * span[i]
    leaving = 0
    for row in range(size):
        stale = rank[row] != front
        for i in range(m):
            stale |= rays.held[row, i] != F[row, i]
        rays.marks[row] = stale & (rays.points[0, row] < np.inf)
        leaving += rays.marks[row]
    if drifted or leaving > 24:  # starting afresh is cheaper
        for i in range(m):
            rays.frame[0, i], rays.frame[1, i] = reference[i], span[i]
            for row in range(size):
                rays.points[i, row], rays.extents[i, row], rays.marks[row] = np.inf, -np.inf, 0
    for row in range(size):
        if rays.marks[row]:
            _remove(rays, row)
    for row in range(size):
        if rank[row] == front and rays.points[0, row] == np.inf:
            _add(rays, row, F[row])
