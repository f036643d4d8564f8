"""The task of a life by critical distances."""

from life.notch.critical_distance import DistanceMethod
from weldlife.stages.life.critical_distance.entry import CriticalDistanceEntry
from weldlife.stages.life.critical_distance.steps import CriticalDistanceTask
from weldlife.stages.life.notch.plan import checked_notch
from weldlife.study.study import Study


def task_of(study: Study, name: str, entry: CriticalDistanceEntry) -> CriticalDistanceTask:
    source, _ = checked_notch(study, name, entry)
    how = DistanceMethod(**{key: getattr(entry, key) for key in DistanceMethod.model_fields})
    return CriticalDistanceTask(name=name, source=source, load=entry.load, how=how)
