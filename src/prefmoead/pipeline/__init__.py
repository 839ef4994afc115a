"""What the Snakefile calls: the jobs of the DAG, and the process that carries one out."""
