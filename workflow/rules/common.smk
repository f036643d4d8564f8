import shlex
import sys
from pathlib import Path

from weldlife.pipeline import plan_for_workflow
from weldlife.report.files import PAGE

# The plan knows which entries and batches the study has, and which of them each job needs.
plan, OUT = plan_for_workflow(workflow.configfiles, config)

# A job's task file names its step, and holds its slice of the study.
# -P keeps result folders such as life/ from standing in for our packages.
RUN_TASK = (
    shlex.quote(sys.executable) + " -P -m weldlife.engine.step {input.task:q} {log:q}"
)


def results_of(*rule_names):
    """The result files that these rules write for the study."""
    return [
        path
        for name in rule_names
        for path in plan.results(name, getattr(rules, name).output)
    ]


wildcard_constraints:
    name="[^/]+",
    batch="[0-9a-f]+",


onstart:
    # If this run fails, the last run's report must not pass for its own.
    Path(PAGE).unlink(missing_ok=True)
