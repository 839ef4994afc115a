title: A cantilever beam

algorithms:
  moead: {label: MOEA/D, settings: {objective_scales: [300, 20]}}
  nsga2: {label: NSGA-II}

experiments:
  main:
    algorithms: [moead, nsga2]
    metrics: [igd, hypervolume]
    curves: [igd]
    evaluations: 10000
    settings: {pop_size: 40}
    cases:
      - {problem: "beam.py:beam", label: Beam}  # the file lies beside this one

tables:
  table1_quality: {caption: Both algorithms over all runs., uses: [main], metrics: [igd, hypervolume]}

claims:
  - {uses: [main], metric: hypervolume, algorithm: nsga2, rival: moead}

figures:
  fig01_fronts:
    notebook: shared/fronts
    caption: The median runs.
    uses: [main]
    parameters: {which: median, columns: 2}
  fig02_progress: {notebook: shared/convergence, caption: IGD during the run., uses: [main]}
