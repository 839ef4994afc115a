# Snakemake loads these by itself. They win over a site's --profile, so no limit belongs here.
rerun-incomplete: true  # a killed build resumes without further flags
nolock: true  # its lock outlives a killed build; the Snakefile takes one that does not
scheduler: greedy  # the jobs are small and alike, so solving a programme to choose them only costs time
force-use-threads: true  # each job starts its own process, so Snakemake need not start another
