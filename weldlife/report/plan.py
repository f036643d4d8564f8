"""The report's jobs: some that draw groups of entries, and one that joins their parts."""

from collections.abc import Iterator, Mapping, Sequence

from fem.joints.joint import Joint
from weldlife.engine.digests import digest, values_in
from weldlife.engine.jobs import Job
from weldlife.report import files
from weldlife.report.entries import DrawEntries, ReportedEntry, Subject
from weldlife.report.inputs import input_groups, named_joint, table_file
from weldlife.report.listing import ListedEntry
from weldlife.report.steps import WriteReport
from weldlife.study.study import Study
from weldlife.tables.notch import NotchTable
from weldlife.tables.root import RootTable
from weldlife.tables.storage import read_table

SLOW_SECONDS = 30
"""An entry that takes this long does not hold up the drawing of those that do not need it."""
MOST_IN_A_JOB = 16
START_SECONDS, ENTRY_SECONDS = 1.0, 0.4
DRAWN_KEYS = {"specimen", "plate", "crack", "cracks", "flaw", "stress", "site", "supports"}


def report_jobs(study: Study, jobs_by_section: Mapping[str, Sequence[Job]]) -> Iterator[Job]:
    """`jobs_by_section` has each stage's jobs, in the order of the stages."""
    listed, outputs = [], []
    groups: dict[frozenset[str], list[ReportedEntry]] = {}
    waits_for: dict[str, frozenset[str]] = {}
    for section, jobs in jobs_by_section.items():
        for name in study.entries(section):
            own = [job for job in jobs if job.key.partition("/")[0] == name]
            subject = _subject(study, section, name, own)
            entry = ReportedEntry(section=section, name=name, subject=subject)
            waits_for[entry.key] = _slow_entries(entry.key, own, jobs, waits_for)
            groups.setdefault(waits_for[entry.key], []).append(entry)
            inputs = input_groups(study, section, name, subject.joint)
            listed.append(ListedEntry(section=section, name=name, inputs=tuple(inputs)))
    for slow, entries in groups.items():
        for start in range(0, len(entries), MOST_IN_A_JOB):
            batch, members = digest(*sorted(slow), str(start)), entries[start:][:MOST_IN_A_JOB]
            seconds = START_SECONDS + ENTRY_SECONDS * len(members)
            task = DrawEntries(batch=batch, entries=tuple(members))
            outputs.append(files.PARTS.of(batch))
            yield Job("report_entries", batch, task, seconds=seconds)
    page = WriteReport(
        title=study.title or study.path.stem,
        description=study.description,
        study_file=study.path.name,
        entries=tuple(listed),
        parts=tuple(outputs),
        warnings=tuple(study.warnings),
    )
    yield Job("report", "", page, page.parts, seconds=1)


def _slow_entries(
    key: str, own: Sequence[Job], of_stage: Sequence[Job], earlier: Mapping[str, frozenset[str]]
) -> frozenset[str]:
    """Among an entry and all that it rests on. Entries that wait for the same share a job."""
    paths = [path.removesuffix(".json").split("/") for job in own for path in job.inputs]
    # A batch, or a table that the entry makes for itself, has its job's key in its path.
    named = {part for path in paths for part in path[1:]} | {job.key for job in own}
    seconds = sum(job.seconds for job in of_stage if job.key in named)
    inherited = (earlier.get("/".join(path[:2]), frozenset()) for path in paths)
    return frozenset([key] if seconds >= SLOW_SECONDS else []).union(*inherited)


def _joint_in_file(study: Study, entry: object) -> Joint | None:
    """A life's task holds a table of a notch or a root only by its file."""
    if file := table_file(study, "notch", getattr(entry, "notch", None)):
        return read_table(file, NotchTable).inputs.joint
    if file := table_file(study, "root", getattr(entry, "root", None)):
        return read_table(file, RootTable).inputs.joint
    return None


def _subject(study: Study, section: str, name: str, own: Sequence[Job]) -> Subject:
    entry = study.entry(section, name)
    planned = (value for job in own for value in values_in(job.task) if isinstance(value, Joint))
    joint = next(planned, None) or _joint_in_file(study, entry)
    if joint_name := named_joint(study, entry):  # planning may have added a misalignment to it
        named = study.family(joint_name).members[0]
        joint = named.at_site("inside") if joint and joint.site_name == "inside" else named
    return Subject(joint=joint, entry=entry.model_dump(mode="json", include=DRAWN_KEYS))
