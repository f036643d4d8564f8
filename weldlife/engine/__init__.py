"""Jobs and what they hold: tasks, cases, their digests, and starting Snakemake on them."""
