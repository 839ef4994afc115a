# Tables, verdicts and the gallery.

JUDGING = sources("judging/statistics.py", "judging/verdicts.py", "judging/outcome.py")


rule table:
    input:
        data=lambda w: jobs.table_inputs(w.folder, w.name),
        engine=rules.compile.output,
        code=JUDGING + sources("judging/tables.py"),
    output:
        multiext("figures/{folder}/{name}", csv=".csv", md=".md", tex=".tex"),
    log:
        "results/logs/{folder}/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=lambda w: jobs.table(w.folder, w.name),
    message:
        "Tabulating {output.csv}"
    shell:
        "step --log {log:q} table {params.job:q} {output.csv:q}"


rule summary:
    input:
        published=HOME / "workflow/published.csv",
        data=lambda w: jobs.summary_inputs(w.folder),
        code=JUDGING + sources("judging/summary.py"),
    output:
        "results/{folder}/summary.json",
    log:
        "results/logs/{folder}/summary.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=lambda w: jobs.summary(w.folder),
    message:
        "Comparing {wildcards.folder} with the published values"
    shell:
        "step --log {log:q} summary {params.job:q} {input.published:q} {output:q}"


rule report:
    input:
        expand(rules.summary.output, folder=build.defaults),
        sources("judging/report.py", "templates/*"),
    output:
        "figures/index.html",
        "figures/verdicts.csv",
        "figures/claims.csv",
        "figures/results.md",
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        studies=list(build.studies),
    message:
        "Writing figures/index.html"
    shell:
        "step --log {log:q} report {params.studies:q}"
