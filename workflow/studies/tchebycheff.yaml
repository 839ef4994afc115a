title: Tchebycheff decompositions
citation: X. Ma, Q. Zhang et al., On Tchebycheff decomposition approaches for multi-objective evolutionary optimization.

anchors:
  - &all [moead-2tchmfi, moead-tch, nsga3, sms-emoa, moead-mtch, moead-tchmfi, moead-2tch, moead-mtchmfi]
  - &rivals [moead-2tchmfi, moead-tch, nsga3, sms-emoa, moead-mtch]
  - &metrics [igd, epsilon, r2-2tch]
  - &twenty [zdt, dtlz, uf]
  - &benchmarks [zdt, dtlz, uf, uf-five]
  - &three [[1, 5], [3, 3], [5, 1]]
  - &four [[1, 7], [3, 5], [5, 3], [7, 1]]
  - &toys [{problem: zdt4}, {problem: dtlz4, options: {n_obj: 2}}]

algorithms:
  moead-2tchmfi: {label: MOEA/D-2TCHMFI}
  moead-tch: {label: MOEA/D-TCH}
  moead-mtch: {label: MOEA/D-MTCH}
  moead-2tch: {label: MOEA/D-2TCH}
  moead-tchmfi: {label: MOEA/D-TCHMFI}
  moead-mtchmfi: {label: MOEA/D-MTCHMFI}
  nsga3: {label: NSGA-III}
  sms-emoa: {label: SMS-EMOA}
  p01: {label: p = 0.1, preset: moead, settings: {p: 0.1}}
  p05: {label: p = 0.5, preset: moead, settings: {p: 0.5}}
  p15: {label: p = 1.5, preset: moead, settings: {p: 1.5}}
  p-third: {label: p = 1/3, preset: moead, settings: {p: 0.333333333333}}
  p1: {label: p = 1, preset: moead, settings: {p: 1}}
  p3: {label: p = 3, preset: moead, settings: {p: 3}}

experiments:
  three-subproblems:  # Fig. 3
    algorithms: [p01, p05, p15]
    evaluations: 1000
    checkpoints: 50
    settings: {pop_size: 3, weights: *three, variation: sbx, decomposition: mtch, norm_power: 4, replacement: min-fitness}
    cases: *toys

  four-subproblems:  # Fig. 4
    algorithms: [p-third, p1, p3]
    evaluations: 1000
    checkpoints: 50
    settings:
      {pop_size: 4, weights: *four, variation: sbx, decomposition: ptch, replacement: max-improvement, max_replacements: 1}
    cases: *toys

  zdt:  # Table II
    scenario: ""
    algorithms: *all
    metrics: *metrics
    curves: [igd]
    checkpoints: 15
    evaluations: 50000
    settings: {pop_size: 100, variation: sbx}
    cases:
      - {problem: zdt1}
      - {problem: zdt2}
      - {problem: zdt3}
      - {problem: zdt4}
      - {problem: zdt6}

  dtlz:
    scenario: ""
    algorithms: *all
    metrics: *metrics
    curves: [igd]
    checkpoints: 15
    evaluations: 75000
    settings: {pop_size: 120, variation: sbx}
    cases:
      - {problem: dtlz1}
      - {problem: dtlz2}
      - {problem: dtlz3}
      - {problem: dtlz4}
      - {problem: dtlz7}

  uf:
    scenario: ""
    algorithms: *all
    metrics: *metrics
    curves: [igd]
    checkpoints: 15
    evaluations: 300000
    settings: {pop_size: 100, variation: de, de_scale: random}
    cases:
      - {problem: uf1}
      - {problem: uf2}
      - {problem: uf3}
      - {problem: uf4}
      - {problem: uf5}
      - {problem: uf6}
      - {problem: uf7}
      - {problem: uf8, settings: {pop_size: 120}}
      - {problem: uf9, settings: {pop_size: 120}}
      - {problem: uf10, settings: {pop_size: 120}}

  uf-five:
    scenario: ""
    algorithms: *rivals
    metrics: *metrics
    curves: [igd]
    checkpoints: 15
    evaluations: 300000
    settings: {pop_size: 330, variation: de, de_scale: random}
    cases:
      - {problem: uf11}
      - {problem: uf12}
      - {problem: uf13}

  floods:
    algorithms: [moead-2tchmfi, moead-tch, nsga3, moead-mtch]
    metrics: [igd, epsilon, r2-2tch, level-gap]
    evaluations: 100000
    settings: {pop_size: 100, variation: de, de_scale: random}
    cases: [{problem: ankang-2000, options: {step: 8}}, {problem: ankang-2010}]

tables:
  table1_preference_regions:
    kind: preference-regions
    caption: Each subproblem's share of the objective space, when c(w) is the fourth power of the p-norm of w.
    parameters:
      weights: *three
      power: 4
      norms: [0.1, 0.5, 1.5]
      published: [[48.3, 3.4, 48.3], [33.24, 33.52, 33.24], [13.78, 72.44, 13.78]]
  table3_benchmarks: {caption: Five algorithms on 23 benchmarks., uses: *benchmarks, algorithms: *rivals, metrics: *metrics}
  table4_wins: {kind: wins, caption: MOEA/D-2TCHMFI against its rivals on 23 benchmarks.}
  table5_ablations:
    caption: Three decompositions, each with and without replacement by maximal fitness improvement.
    uses: *twenty
    algorithms: [moead-2tchmfi, moead-tch, moead-tchmfi, moead-2tch, moead-mtchmfi, moead-mtch]
    metrics: [igd, r2-2tch]
  table6_ablation_wins: {kind: wins, caption: The ablations against each other on 20 benchmarks.}
  table7_floods:
    caption: Two floods, measured against the exact front with both objectives scaled to its range.
    uses: [floods]
    metrics: [igd, epsilon, r2-2tch, level-gap]

claims:
  - &iv {source: Table IV, table: table4_wins, uses: *benchmarks, algorithm: moead-2tchmfi, metric: igd, rival: moead-tch, wins: 22}
  - {<<: *iv, metric: igd, rival: nsga3, wins: 20}
  - {<<: *iv, metric: igd, rival: sms-emoa, wins: 17}
  - {<<: *iv, metric: igd, rival: moead-mtch, wins: 20}
  - {<<: *iv, metric: epsilon, rival: moead-tch, wins: 22}
  - {<<: *iv, metric: epsilon, rival: nsga3, wins: 20}
  - {<<: *iv, metric: epsilon, rival: sms-emoa, wins: 17}
  - {<<: *iv, metric: epsilon, rival: moead-mtch, wins: 20}
  - {<<: *iv, metric: r2-2tch, rival: moead-tch, wins: 22}
  - {<<: *iv, metric: r2-2tch, rival: nsga3, wins: 19}
  - {<<: *iv, metric: r2-2tch, rival: sms-emoa, wins: 17}
  - {<<: *iv, metric: r2-2tch, rival: moead-mtch, wins: 20}
  - &vi {source: Table VI, table: table6_ablation_wins, uses: *twenty, algorithm: moead-2tch, rival: moead-tch, metric: igd, wins: 19}
  - {<<: *vi, algorithm: moead-2tch, rival: moead-tch, metric: r2-2tch, wins: 16}
  - {<<: *vi, algorithm: moead-2tchmfi, rival: moead-tchmfi, metric: igd, wins: 18}
  - {<<: *vi, algorithm: moead-2tchmfi, rival: moead-tchmfi, metric: r2-2tch, wins: 19}
  - {<<: *vi, algorithm: moead-tchmfi, rival: moead-tch, metric: igd, wins: 17}
  - {<<: *vi, algorithm: moead-tchmfi, rival: moead-tch, metric: r2-2tch, wins: 14}
  - {<<: *vi, algorithm: moead-2tchmfi, rival: moead-2tch, metric: igd, wins: 17}
  - {<<: *vi, algorithm: moead-2tchmfi, rival: moead-2tch, metric: r2-2tch, wins: 17}
  - {<<: *vi, algorithm: moead-2tch, rival: moead-mtch, metric: igd, wins: 12}
  - {<<: *vi, algorithm: moead-2tch, rival: moead-mtch, metric: r2-2tch, wins: 12}
  - {<<: *vi, algorithm: moead-2tchmfi, rival: moead-mtchmfi, metric: igd, wins: 12}
  - {<<: *vi, algorithm: moead-2tchmfi, rival: moead-mtchmfi, metric: r2-2tch, wins: 12}
  - {<<: *vi, algorithm: moead-mtchmfi, rival: moead-mtch, metric: igd, wins: 13}
  - {<<: *vi, algorithm: moead-mtchmfi, rival: moead-mtch, metric: r2-2tch, wins: 13}
  - {source: Table VII, uses: [floods], algorithm: moead-2tchmfi, rival: moead-tch, metric: igd}
  - {source: Table VII, uses: [floods], algorithm: moead-2tchmfi, rival: nsga3, metric: igd}
  - {source: Table VII, uses: [floods], algorithm: moead-2tchmfi, rival: moead-mtch, metric: igd}
