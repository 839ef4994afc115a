"""The algorithm of release 1.0's manual, as users have copied it."""

from dataclasses import KW_ONLY

import numpy as np

from prefmoead.algorithms.decomposition import Decomposing, DecompositionRun
from prefmoead.parts.rng import points_between
from prefmoead.parts.scalarizing import scalarizers
from prefmoead.parts.settings import Count, settings
from prefmoead.parts.weights import on_simplex


@settings
class Restless(Decomposing):
    _: KW_ONLY
    interval: Count = 50

    def _run(self, problem, seed):
        return RestlessRun(problem, self, seed, default_neighbours=10)


class RestlessRun(DecompositionRun):
    def _generation(self, children):
        if self.generations % self.algorithm.interval == 0:
            ones = np.ones(self.problem.n_obj)
            weights = on_simplex(points_between(self._rng, self.algorithm.pop_size, 0 * ones, ones))
            self._sub = self._decompose(self._population, scalarizers("mtch", weights), weights)
        self._evolve(self._sub, children)
