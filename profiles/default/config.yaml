# Snakemake loads these by itself.
rerun-incomplete: true  # a killed build resumes without further flags
nolock: true  # its lock outlives a killed build; the Snakefile takes one that does not
scheduler: greedy  # the jobs are small and alike, so solving a programme to choose them only costs time
max-jobs-per-timespan: 500/5s  # the default rate, but its timers (one for every job so far) fire a fifth as often
