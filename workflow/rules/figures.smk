# Notebooks, executed by papermill: one for each figure, and the walkthroughs.


rule figure:
    input:
        READY,
        dag.inputs(dag.figure),
    output:
        multiext("figures/{folder}/{name}", ".png", ".pdf"),
        multiext("results/notebooks/{folder}/{name}", ".json", ".ipynb", ".html"),
    log:
        "results/logs/{folder}/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        fingerprint=dag.fingerprint(dag.figure),
        job=dag.description(dag.figure),
    message:
        "Drawing figures/{wildcards.folder}/{wildcards.name}.png"
    shell:
        "step {log:q} <<<{params.job:q}"


rule walkthrough:
    input:
        READY,
        dag.inputs(dag.walkthrough),
    output:
        multiext("results/walkthroughs/{name}", ".ipynb", ".html"),
    log:
        "results/logs/walkthroughs/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=15,
    params:
        fingerprint=dag.fingerprint(dag.walkthrough),
        job=dag.description(dag.walkthrough),
    message:
        "Executing the walkthrough {wildcards.name}"
    shell:
        "step {log:q} <<<{params.job:q}"
