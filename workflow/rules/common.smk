# What the rules share. `dag` gives each its job, its inputs, and a fingerprint of the code and settings behind it.

from prefmoead.pipeline.dag import ENGINE
from prefmoead.pipeline.snakefile import prepare, shell_prefix, spare_rate_timers

dag = prepare(workflow, config)

shell.prefix(shell_prefix())

# It records the software of each rule. Jobs run in the Python that runs Snakemake.
ENVIRONMENT = "../../environment.yml"

# Snakemake keeps the fingerprints in .snakemake/. Results that are there without it cannot be known to be current.
RECORDS = ".snakemake/prefmoead-records"

# Every job waits for the compiler, but does not rerun because that did.
READY = [RECORDS, ancient(ENGINE)]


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
