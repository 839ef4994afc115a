# Tables, verdicts, findings across readings, and the book.


rule table:
    input:
        RECORDS,
        dag.inputs(dag.table),
    output:
        multiext("figures/{folder}/{name}", ".csv", ".md", ".tex"),
    log:
        "results/logs/{folder}/{name}.log",
    localrule: True
    params:
        fingerprint=dag.fingerprint(dag.table),
    message:
        "Tabulating figures/{wildcards.folder}/{wildcards.name}.csv"
    run:
        dag.perform(dag.table, wildcards, log)


rule summary:
    input:
        RECORDS,
        dag.inputs(dag.summary),
    output:
        "results/{folder}/summary{suffix}.json",
    log:
        "results/logs/{folder}/summary{suffix}.log",
    localrule: True
    params:
        fingerprint=dag.fingerprint(dag.summary),
    message:
        "Judging {wildcards.folder}{wildcards.suffix}"
    run:
        dag.perform(dag.summary, wildcards, log)


rule _readings_table:
    input:
        RECORDS,
        dag.inputs(dag.readings_table),
    output:
        "figures/readings.csv",
        "figures/readings-verdicts.csv",
    log:
        "results/logs/readings.log",
    localrule: True
    params:
        fingerprint=dag.fingerprint(dag.readings_table),
    message:
        "Writing figures/readings.csv"
    run:
        dag.perform(dag.readings_table, wildcards, log)


rule _readings_picture:
    input:
        RECORDS,
        dag.inputs(dag.readings_picture),
    output:
        "figures/readings/{name}.png",
    log:
        "results/logs/readings/{name}.log",
    localrule: True
    params:
        fingerprint=dag.fingerprint(dag.readings_picture),
    message:
        "Drawing figures/readings/{wildcards.name}.png"
    run:
        dag.perform(dag.readings_picture, wildcards, log)


rule report:
    input:
        RECORDS,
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
    params:
        fingerprint=dag.fingerprint(dag.report),
    message:
        "Writing the book"
    run:
        dag.perform(dag.report, wildcards, log)


# The other targets end with the book too, without building the rest.
use rule report as _report_after with:
    output:
        touch("results/logs/report-{target}.done"),
    log:
        "results/logs/report-{target}.log",
