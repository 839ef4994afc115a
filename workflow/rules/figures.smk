# Notebooks, executed by papermill: one for each figure, and the walkthroughs.


rule figure:
    input:
        RECORDS,
        dag.inputs(dag.figure),
    output:
        multiext("figures/{folder}/{name}", ".png", ".pdf"),
        multiext("results/notebooks/{folder}/{name}", ".json", ".ipynb", ".html"),
    log:
        "results/logs/{folder}/{name}.log",
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        fingerprint=dag.fingerprint(dag.figure),
    message:
        "Drawing figures/{wildcards.folder}/{wildcards.name}.png"
    run:
        dag.perform(dag.figure, wildcards, log)


rule walkthrough:
    input:
        RECORDS,
        dag.inputs(dag.walkthrough),
    output:
        multiext("results/walkthroughs/{name}", ".ipynb", ".html"),
    log:
        "results/logs/walkthroughs/{name}.log",
    resources:
        mem_mb=1500,
        runtime=15,
    params:
        fingerprint=dag.fingerprint(dag.walkthrough),
    message:
        "Executing the walkthrough {wildcards.name}"
    run:
        dag.perform(dag.walkthrough, wildcards, log)
