# snakemake --profile workflow/profiles/slurm [--default-resources slurm_partition=NAME slurm_account=NAME]
# Each rule that is sent to the cluster sets its own memory and time.
# The nodes must share the checkout, its environment and the home folder.
executor: slurm
jobs: 200
latency-wait: 60
