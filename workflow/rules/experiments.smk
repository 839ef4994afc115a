# Problems, runs and metrics. A case is a folder: results/<study>/<experiment>/<problem>/<budget>[/<reading>].


rule compile:
    output:
        ENGINE,
    log:
        "results/logs/compile.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=15,
    params:
        fingerprint=dag.fingerprint(dag.compile),
        job=dag.description(dag.compile),
    message:
        "Compiling the inner loops, which takes about a minute unless they are cached"
    shell:
        "step {log:q} <<<{params.job:q}"


rule download:
    output:
        dag.downloads(),
    log:
        "results/logs/download.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=dag.description(dag.download),
    message:
        "Downloading the recorded Ankang floods"
    shell:
        "step {log:q} <<<{params.job:q}"


rule problem:
    input:
        READY,
        dag.inputs(dag.problem),
    output:
        "{case}/problem.npz",
    log:
        "{case}/problem.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        fingerprint=dag.fingerprint(dag.problem),
        job=dag.description(dag.problem),
    message:
        "Generating {wildcards.case}"
    shell:
        "step {log:q} <<<{params.job:q}"


# Another reference set changes no run.
rule runs:
    input:
        READY,
        dag.inputs(dag.runs),
        ancient(dag.problem_file),
    output:
        "{case}/runs-{seeds}.npz",
    log:
        "{case}/runs-{seeds}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        fingerprint=dag.fingerprint(dag.runs),
        job=dag.description(dag.runs),
    message:
        "Running {wildcards.case}, seeds {wildcards.seeds}"
    shell:
        "step {log:q} <<<{params.job:q}"


rule metrics:
    input:
        READY,
        dag.inputs(dag.metrics),
    output:
        "{case}/metrics-{runs}.npz",
    log:
        "{case}/metrics-{runs}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=30,
    params:
        fingerprint=dag.fingerprint(dag.metrics),
        job=dag.description(dag.metrics),
    message:
        "Measuring {wildcards.case}"
    shell:
        "step {log:q} <<<{params.job:q}"
