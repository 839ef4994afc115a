# Problems, runs and metrics. A case is a folder: results/<study>/<experiment>/<problem>/<budget>.


wildcard_constraints:
    case=r"results(/[\w-]+){4}",
    seeds=r"\d+-\d+",
    runs=r"\d+",


rule compile:
    input:
        sources("parts/*.py", "problems/*.*[yn]", "algorithms/*.py", "running/runner.py", "studies/case.py"),
        sources("reservoir/model.py", "reservoir/problem.py", "reservoir/programme.py", "reservoir/ankang.py"),
    output:
        "results/engine.sha256",
    log:
        "results/logs/compile.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=15,
    message:
        "Compiling the engine (about a minute the first time)"
    shell:
        "step --log {log:q} compile {output:q} {input:q}"


rule download:
    output:
        jobs.downloads(),
    log:
        "results/logs/download.log",
    localrule: True
    conda:
        ENVIRONMENT
    message:
        "Downloading the recorded Ankang floods"
    shell:
        "step --log {log:q} download {output:q}"


rule problem:
    input:
        engine=rules.compile.output,
        data=lambda w: jobs.problem_sources(w.case),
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
        job=lambda w: jobs.case(w.case, "problem"),
    message:
        "Generating {wildcards.case}"
    shell:
        "step --log {log:q} problem {params.job:q} {output:q}"


rule runs:
    input:
        engine=rules.compile.output,
        problem=rules.problem.output,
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
        job=lambda w: jobs.case(w.case, "runs"),
    message:
        "Running {wildcards.case}, seeds {wildcards.seeds}"
    shell:
        "step --log {log:q} runs {params.job:q} {wildcards.seeds} {input.problem:q} {output:q}"


rule metrics:
    input:
        problem=rules.problem.output,
        runs=lambda w: jobs.run_files(w.case),
        code=sources("indicators/*.py", "running/measuring.py"),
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
        job=lambda w: jobs.case(w.case, "metrics"),
    message:
        "Measuring {wildcards.case}"
    shell:
        "step --log {log:q} metrics {params.job:q} {output:q} {input.problem:q} {input.runs:q}"
