# Tables, verdicts, findings across readings, and the book.


rule table:
    input:
        READY,
        dag.inputs(dag.table),
    output:
        multiext("figures/{folder}/{name}", ".csv", ".md", ".tex"),
    log:
        "results/logs/{folder}/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        fingerprint=dag.fingerprint(dag.table),
        job=dag.description(dag.table),
    message:
        "Tabulating figures/{wildcards.folder}/{wildcards.name}.csv"
    shell:
        "step {log:q} <<<{params.job:q}"


rule summary:
    input:
        READY,
        dag.inputs(dag.summary),
    output:
        "results/{folder}/summary{suffix}.json",
    log:
        "results/logs/{folder}/summary{suffix}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        fingerprint=dag.fingerprint(dag.summary),
        job=dag.description(dag.summary),
    message:
        "Judging {wildcards.folder}{wildcards.suffix}"
    shell:
        "step {log:q} <<<{params.job:q}"


rule _readings_table:
    input:
        READY,
        dag.inputs(dag.readings_table),
    output:
        "figures/readings.csv",
        "figures/readings-verdicts.csv",
    log:
        "results/logs/readings.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        fingerprint=dag.fingerprint(dag.readings_table),
        job=dag.description(dag.readings_table),
    message:
        "Writing figures/readings.csv"
    shell:
        "step {log:q} <<<{params.job:q}"


rule _readings_picture:
    input:
        READY,
        dag.inputs(dag.readings_picture),
    output:
        "figures/readings/{name}.png",
    log:
        "results/logs/readings/{name}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        fingerprint=dag.fingerprint(dag.readings_picture),
        job=dag.description(dag.readings_picture),
    message:
        "Drawing figures/readings/{wildcards.name}.png"
    shell:
        "step {log:q} <<<{params.job:q}"


rule report:
    input:
        READY,
        dag.inputs(dag.report),
    output:
        "figures/index.html",
        "figures/verdicts.csv",
        "figures/claims.csv",
        "figures/results.md",
        touch("results/logs/report.done"),
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        fingerprint=dag.fingerprint(dag.report),
        job=dag.description(dag.report),
    message:
        "Writing the book"
    shell:
        "step {log:q} <<<{params.job:q}"


# One study's target ends with the book too, without building the other studies.
use rule report as _report_after with:
    output:
        touch("results/logs/report-{target}.done"),
    log:
        "results/logs/report-{target}.log",
