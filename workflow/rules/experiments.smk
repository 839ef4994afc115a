# Problems, runs and metrics. A case is a folder: results/<study>/<experiment>/<problem>/<budget>[/<reading>].


rule download:
    output:
        dag.downloads(),
    log:
        "results/logs/download.log",
    localrule: True
    message:
        "Downloading the recorded Ankang floods"
    run:
        dag.perform(dag.download, wildcards, log)


rule problem:
    input:
        RECORDS,
        dag.inputs(dag.problem),
    output:
        "{case}/problem.npz",
    log:
        "{case}/problem.log",
    localrule: True
    params:
        fingerprint=dag.fingerprint(dag.problem),
    message:
        "Generating {wildcards.case}"
    run:
        dag.perform(dag.problem, wildcards, log)


rule runs:
    input:
        RECORDS,
        dag.inputs(dag.runs),
    output:
        "{case}/runs-{seeds}.npz",
    log:
        "{case}/runs-{seeds}.log",
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        fingerprint=dag.fingerprint(dag.runs),
    message:
        "Running {wildcards.case}, seeds {wildcards.seeds}"
    run:
        dag.perform(dag.runs, wildcards, log)


rule metrics:
    input:
        RECORDS,
        dag.inputs(dag.metrics),
    output:
        "{case}/metrics-{runs}.npz",
    log:
        "{case}/metrics-{runs}.log",
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        fingerprint=dag.fingerprint(dag.metrics),
    message:
        "Measuring {wildcards.case}"
    run:
        dag.perform(dag.metrics, wildcards, log)
