# study file → problem and reference set → runs → metrics → tables and notebooks → figures → report


configfile: os.path.join(workflow.basedir, "workflow/config.yaml")


include: "workflow/rules/common.smk"
include: "workflow/rules/experiments.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        [jobs.outputs(study) for study in build.defaults],
        rules.report.output,


rule highlights:
    input:
        jobs.highlights(),


rule walkthroughs:
    input:
        jobs.walkthroughs(build.studies),


# One target a study: pmoead, pwa, interactive, tchebycheff, supplement, and your own.
for study in build.studies:

    rule:
        name:
            study
        input:
            jobs.outputs(study),


onstart:
    lock_working_folder()


onsuccess:
    refresh_report()
