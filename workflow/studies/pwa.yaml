title: MOEA/D-PWA
citation: >-
  Y. Qi et al., Reservoir flood control operation using multi-objective evolutionary algorithm with decomposition and
  preferences, Applied Soft Computing, online 2016.

anchors:
  # §7 gives all four algorithms the same operators. Their settings, and the penalty, are the lab's.
  - &operators {variation: sbx, bounded_crossover: true, crossover_index: 0.5, level_penalty: true}
  - &floods
    - {problem: ankang-2000, hv_reference: [330, 10000]}
    - {problem: ankang-2003, hv_reference: [328, 5000]}
    - {problem: ankang-2005, hv_reference: [328, 14000]}
    - {problem: ankang-2010, hv_reference: [329, 7000]}
  - &sizes
    metrics: [band-hypervolume]
    curves: [band-hypervolume]
    evaluations: 120000  # not given. Most means level off by 100,000
    checkpoints: 24
    settings: {target_level: 325}
    cases: *floods

measuring: {units: raw}

readings:
  normalised:
    label: MOEA/D normalised
    source: inferred
    note: >-
      The rival MOEA/D divides each objective by the distance from its ideal to its nadir point. The lab's code has this option
      but does not use it; the even coverage that §7.3 reports suggests it.
    algorithms: {moead: {objective_scales: nadir}}
  full-archive:
    label: A full archive suffices
    source: inferred
    note: >-
      Weights are also adjusted once the archive is full. As Algorithm 1 is printed, a population of 200 never adjusts them,
      since its archive holds 160; §7.4's results suggest that it did.
    algorithms: {pwa-1m-n200: {archive_threshold: capped}}
  usual-operators:
    label: Usual SBX and constraints
    source: convention
    note: >-
      SBX has the usual index of 20, where the lab's code has 0.5. A feasible schedule beats every infeasible one, where the
      lab's code adds a penalty to the level.
    settings: {crossover_index: 20, level_penalty: false}

# Settings follow §7. The preset moead-pwa-paper holds those of the algorithm itself.
algorithms:
  pwa-1m: {label: MOEA/D-PWA (1 m), preset: moead-pwa-paper, settings: {tolerance: 1}}
  pwa-2m: {label: MOEA/D-PWA (2 m), preset: moead-pwa-paper, settings: {tolerance: 2}}
  recommended-1m: {label: Recommended PWA (1 m), preset: moead-pwa, settings: {tolerance: 1}}
  recommended-2m: {label: Recommended PWA (2 m), preset: moead-pwa, settings: {tolerance: 2}}
  moead:
    label: MOEA/D
    settings:
      {<<: *operators, selection: in-turn, neighbours: 6, neighbour_rate: 1, max_replacements: null, zero_weight: 1.0e-5}
  nsga2: {label: NSGA-II, settings: *operators}
  ref-nsga2: {label: R-NSGA-II, settings: *operators}
  pwa-1m-n10: {label: 1 m with N = 10, preset: moead-pwa-paper, settings: {tolerance: 1, pop_size: 10}}
  pwa-1m-n20: {label: 1 m with N = 20, preset: moead-pwa-paper, settings: {tolerance: 1, pop_size: 20}}
  pwa-1m-n40: {label: 1 m with N = 40, preset: moead-pwa-paper, settings: {tolerance: 1, pop_size: 40}}
  pwa-1m-n80: {label: 1 m with N = 80, preset: moead-pwa-paper, settings: {tolerance: 1, pop_size: 80}}
  pwa-1m-n200: {label: 1 m with N = 200, preset: moead-pwa-paper, settings: {tolerance: 1, pop_size: 200}}
  pwa-1m-n200-capped:
    label: N = 200, adjusting once the archive is full
    preset: moead-pwa-paper
    settings: {tolerance: 1, pop_size: 200, archive_threshold: capped}
  pwa-2m-n10: {label: 2 m with N = 10, preset: moead-pwa-paper, settings: {tolerance: 2, pop_size: 10}}
  pwa-2m-n20: {label: 2 m with N = 20, preset: moead-pwa-paper, settings: {tolerance: 2, pop_size: 20}}
  pwa-2m-n40: {label: 2 m with N = 40, preset: moead-pwa-paper, settings: {tolerance: 2, pop_size: 40}}
  pwa-2m-n80: {label: 2 m with N = 80, preset: moead-pwa-paper, settings: {tolerance: 2, pop_size: 80}}
  pwa-2m-n200: {label: 2 m with N = 200, preset: moead-pwa-paper, settings: {tolerance: 2, pop_size: 200}}
  pwa-2m-n200-capped:
    label: N = 200, adjusting once the archive is full
    preset: moead-pwa-paper
    settings: {tolerance: 2, pop_size: 200, archive_threshold: capped}

experiments:
  comparison:
    algorithms: [pwa-1m, pwa-2m, recommended-1m, recommended-2m, moead, nsga2, ref-nsga2]
    metrics:
      [level-gap, reach, band-share, band-distinct, band-hypervolume-share, band-level-gap, band-worst-gap,
       band-release-gap]
    evaluations: 20000
    settings: {pop_size: 20, target_level: 325, tolerance: 1}
    cases:
      - {problem: ankang-2000, hv_reference: [330, 10000], settings: {reference_points: [[325, 6968]]}}
      - {problem: ankang-2003, hv_reference: [328, 5000], settings: {reference_points: [[325, 3884]]}}
      - {problem: ankang-2005, hv_reference: [328, 14000], settings: {reference_points: [[325, 12345]]}}
      - {problem: ankang-2010, hv_reference: [329, 7000], settings: {reference_points: [[325, 5827]]}}

  coverage:  # without a reference point, so that IGD is measured against the whole front
    algorithms: [moead, nsga2]
    metrics: [igd]
    evaluations: 20000
    settings: {pop_size: 20}
    cases: *floods

  budget:  # Fig. 12
    <<: *sizes
    algorithms: [pwa-1m, pwa-2m]
    evaluations: 40000
    checkpoints: 20

  sizes:  # Fig. 13
    <<: *sizes
    algorithms: [pwa-1m-n10, pwa-1m-n20, pwa-1m-n40, pwa-1m-n80, pwa-1m-n200, pwa-1m-n200-capped]

  sizes-2m:  # Fig. 14
    <<: *sizes
    algorithms: [pwa-2m-n10, pwa-2m-n20, pwa-2m-n40, pwa-2m-n80, pwa-2m-n200, pwa-2m-n200-capped]

tables:
  table1_final_level:
    caption: >-
      How well each algorithm ends in the band round 325 m, which is ±1 m unless the name says 2 m. Hypervolume and
      distances count only the schedules that end in it; distances leave out runs that have none. The paper has no
      such table.
    uses: [comparison]
    metrics: [reach, band-share, band-distinct, band-hypervolume-share, band-level-gap, band-worst-gap, band-release-gap]
    across: metrics
    test: none

claims:
  - {source: "§7.3", uses: [comparison], metric: band-share, algorithm: pwa-1m, rival: moead}
  - {source: "§7.3", uses: [comparison], metric: band-share, algorithm: pwa-1m, rival: nsga2}
  - {source: "§7.3", uses: [comparison], metric: band-share, algorithm: pwa-1m, rival: ref-nsga2}
  - source: "§7.3"
    text: MOEA/D covers the front better than NSGA-II (IGD)
    uses: [coverage]
    metric: igd
    algorithm: moead
    rival: nsga2
  - source: "§7.4"
    text: A population of 10 ends with less hypervolume in the band than one of 40
    uses: [sizes]
    metric: band-hypervolume
    algorithm: pwa-1m-n40
    rival: pwa-1m-n10
  - source: "§7.4"
    text: A population of 200 ends with more hypervolume in the band than one of 20, in 2003 and 2005
    uses: [sizes/ankang-2003, sizes/ankang-2005]
    metric: band-hypervolume
    algorithm: pwa-1m-n200
    rival: pwa-1m-n20

figures:
  fig01_preference_model:
    notebook: pwa/preference_model
    caption: The schedules that end in the band mark out a region of the front.
    shows_floods: true
  fig02_ws_transformation:
    notebook: shared/contours
    caption: A Tchebycheff weight's optimum lies along its WS-transformation.
    parameters: {decompositions: [tch], weight: [0.65, 0.35]}
  fig03_floods:
    notebook: shared/ankang
    caption: The four floods.
    parameters: {show: [ankang-2000, ankang-2003, ankang-2005, ankang-2010], columns: 2}
    shows_floods: true
  fig04_fronts_2000:
    notebook: pwa/fronts
    caption: >-
      Each algorithm's median run on the 2000 flood, against the exact front. Unlike in the paper, MOEA/D does not cover
      the front: on unscaled objectives all but one of its subproblems crowd at the low-release end, often above the level
      limit. MOEA/D-PWA covers only a short stretch of the preferred part, and some runs miss it.
    uses: [comparison/ankang-2000]
    parameters: &fronts {algorithms: [pwa-1m, pwa-2m, moead, nsga2, ref-nsga2, recommended-1m]}
  fig05_schedules_2000:
    notebook: pwa/schedules
    caption: >-
      MOEA/D-PWA's releases and levels on the 2000 flood. The paper reports that its schedules end in the band. With its
      settings, ours bunch at nearly one peak level, and often end outside the band.
    uses: [comparison/ankang-2000]
    parameters: &schedules {algorithms: [pwa-1m, pwa-2m, recommended-1m]}
  fig06_fronts_2003:
    notebook: pwa/fronts
    caption: >-
      Each algorithm's median run on the 2003 flood, against the exact front. Unlike in the paper, MOEA/D does not cover
      the front: on unscaled objectives all but one of its subproblems crowd at the low-release end, often above the level
      limit. MOEA/D-PWA covers only a short stretch of the preferred part, and some runs miss it.
    uses: [comparison/ankang-2003]
    parameters: *fronts
  fig07_schedules_2003:
    notebook: pwa/schedules
    caption: >-
      MOEA/D-PWA's releases and levels on the 2003 flood. The paper reports that its schedules end in the band. With its
      settings, ours bunch at nearly one peak level, and often end outside the band.
    uses: [comparison/ankang-2003]
    parameters: *schedules
  fig08_fronts_2005:
    notebook: pwa/fronts
    caption: >-
      Each algorithm's median run on the 2005 flood, against the exact front. Unlike in the paper, MOEA/D does not cover
      the front: on unscaled objectives all but one of its subproblems crowd at the low-release end, often above the level
      limit. MOEA/D-PWA covers only a short stretch of the preferred part, and some runs miss it.
    uses: [comparison/ankang-2005]
    parameters: *fronts
  fig09_schedules_2005:
    notebook: pwa/schedules
    caption: >-
      MOEA/D-PWA's releases and levels on the 2005 flood. The paper reports that its schedules end in the band. With its
      settings, ours bunch at nearly one peak level, and often end outside the band.
    uses: [comparison/ankang-2005]
    parameters: *schedules
  fig10_fronts_2010:
    notebook: pwa/fronts
    caption: >-
      Each algorithm's median run on the 2010 flood, against the exact front. Unlike in the paper, MOEA/D does not cover
      the front: on unscaled objectives all but one of its subproblems crowd at the low-release end. MOEA/D-PWA bunches
      too, and many of its runs miss the band, so either may hold more schedules there.
    uses: [comparison/ankang-2010]
    parameters: *fronts
  fig11_schedules_2010:
    notebook: pwa/schedules
    caption: >-
      MOEA/D-PWA's releases and levels on the 2010 flood. The paper reports that its schedules end in the band. With its
      settings, ours bunch at nearly one peak level, and often end outside the band.
    uses: [comparison/ankang-2010]
    parameters: *schedules
  fig12_budget:
    notebook: shared/convergence
    caption: >-
      Mean hypervolume inside the band during a run of twice the paper's budget. The paper's curves are steady from 20,000
      evaluations. Ours make most of their rise before then, but can go on jumping, because nothing holds a schedule's
      final level in the band.
    uses: [budget]
    parameters: &progress {metric: band-hypervolume, logarithmic: false, spread: false}
  fig13_population_sizes_1m:
    notebook: shared/convergence
    caption: >-
      Mean hypervolume inside a band of ±1 m, for five population sizes. In the paper N = 200 is slow, but ends highest in
      2003 and 2005. Here it stays near 0: as Algorithm 1 is printed, a population larger than the archive never adjusts
      its weights. The last line lets it, and on some floods is still rising at the end.
    uses: [sizes]
    parameters: *progress
  fig14_population_sizes_2m:
    notebook: shared/convergence
    caption: >-
      Mean hypervolume inside a band of ±2 m, for five population sizes. In the paper N = 200 is slow, but ends highest in
      2003 and 2005. Here it stays near 0: as Algorithm 1 is printed, a population larger than the archive never adjusts
      its weights. The last line lets it, and on some floods is still rising at the end.
    uses: [sizes-2m]
    parameters: *progress
