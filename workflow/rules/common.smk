# What the rules share. `dag` gives each its job, its inputs, and a fingerprint of the code and settings behind it.

from prefmoead.pipeline.snakefile import RECORDS, prepare, spare_rate_timers

dag = prepare(workflow, config)


wildcard_constraints:
    case=r"results(/[\w-]+){4,5}",
    seeds=r"\d+-\d+",
    runs=r"\d+",
    folder=r"(?!readings/|book/)[\w-]+",
    name=r"[\w-]+",
    suffix=r"(-[\w-]+)?",
