# What the rules share. `dag` gives each its job, its inputs, and a fingerprint of the code and settings behind it.

from prefmoead.pipeline.snakefile import prepare, spare_rate_timers

dag = prepare(workflow, config)

# Snakemake keeps the fingerprints in .snakemake/. Results that are there without it cannot be known to be current.
RECORDS = ".snakemake/prefmoead-records"


wildcard_constraints:
    case=r"results(/[\w-]+){4,5}",
    seeds=r"\d+-\d+",
    runs=r"\d+",
    folder=r"(?!readings/|book/)[\w-]+",
    name=r"[\w-]+",
    suffix=r"(-[\w-]+)?",


rule _records:
    output:
        touch(RECORDS),
    localrule: True
