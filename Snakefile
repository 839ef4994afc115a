# study file → problem and reference set → runs → metrics → tables and notebooks → figures → book


configfile: os.path.join(workflow.basedir, "workflow/config.yaml")


include: "workflow/rules/common.smk"
include: "workflow/rules/experiments.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        dag.target("all"),
        rules.report.output,


# Each of these builds a part, and then the book of whatever is built.
# The studies are pmoead, pwa, interactive, tchebycheff, supplement, and your own.
for target in ["highlights", "walkthroughs", "readings", *dag.build.studies]:

    rule:
        name:
            target
        input:
            dag.target(target),
            f"results/logs/report-{target}.done",


onstart:
    spare_rate_timers(workflow)
