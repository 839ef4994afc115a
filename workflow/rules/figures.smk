# Notebooks, executed by papermill: one for each figure, and the walkthroughs.


wildcard_constraints:
    folder=r"[\w-]+",
    name=r"[\w-]+",


rule figure:
    input:
        notebook=lambda w: jobs.notebook(w.folder, w.name),
        data=lambda w: jobs.figure_inputs(w.folder, w.name),
        engine=rules.compile.output,
        code=sources("plotting/*.py", "indicators/*.py", "judging/outcome.py"),
    output:
        png="figures/{folder}/{name}.png",
        pdf="figures/{folder}/{name}.pdf",
        sheet="results/notebooks/{folder}/{name}.json",
        notebook="results/notebooks/{folder}/{name}.ipynb",
        html="results/notebooks/{folder}/{name}.html",
    log:
        "results/logs/{folder}/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        job=lambda w: jobs.figure(w.folder, w.name),
    message:
        "Drawing {output.png}"
    shell:
        "step --log {log:q} figure {params.job:q} {input.notebook:q} {output.notebook:q} {output.png:q}"


rule walkthrough:
    input:
        notebook=lambda w: HOME / f"notebooks/walkthroughs/{w.name}.ipynb",
        engine=rules.compile.output,
        code=sources("plotting/*.py", "indicators/*.py"),
    output:
        notebook="results/walkthroughs/{name}.ipynb",
        html="results/walkthroughs/{name}.html",
    log:
        "results/logs/walkthroughs/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=15,
    message:
        "Executing the walkthrough {wildcards.name}"
    shell:
        "step --log {log:q} walkthrough {input.notebook:q} {output.notebook:q}"
