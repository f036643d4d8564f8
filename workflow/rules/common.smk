import shlex
import sys
from pathlib import Path

from weldlife.engine.isolation import CORES_VARIABLE
from weldlife.engine.start_up import cancel_timers, loading

with loading():
    from weldlife.engine.events import EventWriter
    from weldlife.pipeline import plan_for_workflow
    from weldlife.report.contents import withdraw_results, write_contents

# The plan knows which entries and batches the study has, and which of them each job needs.
plan, OUT = plan_for_workflow(workflow.configfiles, config)

# glibc is to keep freed memory for the next case. Fetching it anew takes a twentieth of the time.
KEEP_MEMORY = f"MALLOC_MMAP_THRESHOLD_={2**25} MALLOC_TRIM_THRESHOLD_={2**28} "
# A job's task file names its step, and holds its slice of the study.
# -P keeps result folders such as life/ from standing in for our packages.
RUN_TASK = (
    KEEP_MEMORY
    + shlex.quote(sys.executable)
    + " -P -m weldlife.engine.step {input.task:q} {log:q}"
)
# Such a job solves a case on each of its threads, so the libraries must not spread out too.
RUN_TASK_ON_THREADS = (
    f"{CORES_VARIABLE}={{threads}} OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 "
    f"MKL_NUM_THREADS=1 VECLIB_MAXIMUM_THREADS=1 {RUN_TASK}"
)


def results_of(*rule_names):
    """The result files that these rules write for the study."""
    return [
        path
        for name in rule_names
        for path in plan.results(name, getattr(rules, name).output)
    ]


def results_to_draw(wildcards):
    """All that any rule writes into the folders of the job's entries."""
    entries = plan.jobs["report_entries", wildcards.batch].task.entries
    folders = tuple(f"{entry.key}/" for entry in entries)
    return [path for path in results_of(*plan.rules) if path.startswith(folders)]


wildcard_constraints:
    name="[^/]+",
    batch="[0-9a-f]+",


events = EventWriter(
    workflow, plan, on_complete=lambda: write_contents(Path(), results_of(*plan.rules))
)


onstart:
    withdraw_results(Path())
    events.start()


onsuccess:
    events.succeed()
    cancel_timers()
