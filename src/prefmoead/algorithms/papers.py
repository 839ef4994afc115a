"""The settings of the ``-paper`` presets: each paper's text, and where that is silent, the lab's code.

The lab's code is the public repository axhiao/RFC, which appears to come from the group that wrote three of the papers.
"""

from typing import Any

Settings = dict[str, Any]

_USUAL_MUTATION: Settings = {"mutation_index": 20, "mutation_share": 1}

PMOEAD: Settings = {
    "selection": "utility",  # Step 2 cites MOEA/D-DRA
    "archive_rule": "nearest",  # Algorithm 3
    "middle_points": "own",  # Algorithm 4, step 1
    "objective_scales": "raw",
    "variation": "sbx",
    "de_scale": "random",  # Table 1
    **_USUAL_MUTATION,
    "interval": 20,  # §5.4 takes a thirtieth of the run, which a study must work out
    "max_replacements": 1,  # MOEA/D-DRA takes a hundredth of the population
    "bounded_crossover": True,  # the lab's
}

PWA: Settings = {
    "variation": "sbx",
    "selection": "in-turn",  # §6: line 4 is the MOEA/D of 2007, as are the next two
    "neighbour_rate": 1.0,
    "max_replacements": None,
    "archive_rule": "nearest",
    "archive_threshold": "pop-size",  # line 7
    "adjusted": 10,  # §7
    "first_region": ((325, 10_000), (2, 100)),
    "objective_scales": "raw",
    "band_first": False,
    "plateau_rate": 0,
    "level_penalty": True,  # the lab's, as are the rest
    "bounded_crossover": True,
    "crossover_index": 0.5,
    "zero_weight": 1e-5,
}

_INTERACTIVE: Settings = {
    "aim": "as-printed",
    "variation": "de",  # §5.1
    "bounded_crossover": False,
    **_USUAL_MUTATION,
    "de_scale": 0.5,
    "selection": "in-turn",  # Algorithm 2, line 14
    "neighbour_rate": 1.0,  # line 15
    "max_replacements": None,  # line 18
    "ideal_update": "after",  # line 24
    "objective_scales": "raw",
}
INTERACTIVE: dict[str, Settings] = {
    variant: {**_INTERACTIVE, "variant": variant, "decomposition": "tch" if variant == "a" else "pbi"}  # Eqs. 2 and 5
    for variant in ("a", "b", "c", "pre")
}

#: What tells the six algorithms of the Tchebycheff paper's Table V apart.
TCHEBYCHEFF_VARIANTS: dict[str, Settings] = {
    name + suffix: {"decomposition": kind, "replacement": replacement, "selection": "utility"}
    for name, kind in (("tch", "tch"), ("mtch", "mtch"), ("2tch", "ptch"))
    for suffix, replacement in (("", "neighbourhood"), ("mfi", "max-improvement"))
}
TCHEBYCHEFF: dict[str, Settings] = {
    name: {
        **variant,
        "strict_replacement": True,  # Algorithm 1, step 4.2
        "neighbours_by": "directions" if variant["decomposition"] == "ptch" else "weights",  # Algorithm 2, step 1.2
        "de_scale": "random",  # the lab's, as are the rest
        "bounded_crossover": True,
        "crossover_index": 0.5,
        "weight_floor": 1e-5,
        "zero_weight": 1e-5,
    }
    for name, variant in TCHEBYCHEFF_VARIANTS.items()
}
