# study file → problem and reference set → runs → metrics → tables and notebooks → figures → book


configfile: os.path.join(workflow.basedir, "workflow/config.yaml")


include: "workflow/rules/common.smk"
include: "workflow/rules/experiments.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        [dag.outputs(study) for study in dag.build.defaults],
        rules.report.output,


rule highlights:
    input:
        dag.highlights(),


rule walkthroughs:
    input:
        dag.walkthroughs(dag.build.studies),


rule readings:
    input:
        dag.readings(),
        "results/logs/report-readings.done",


# One target a study: pmoead, pwa, interactive, tchebycheff, supplement, and your own.
for study in dag.build.studies:

    rule:
        name:
            study
        input:
            dag.outputs(study),
            f"results/logs/report-{study}.done",


onstart:
    spare_rate_timers(workflow)
