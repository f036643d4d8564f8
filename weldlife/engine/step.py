"""What every rule calls: `python -m weldlife.engine.step TASK LOG`, in the results folder."""

import sys
import traceback
from contextlib import suppress
from pathlib import Path

from weldlife.engine.errors import ERROR_MARK, describe
from weldlife.engine.start_up import loading
from weldlife.engine.tally import tallying
from weldlife.engine.tasks import Task


def main(task_file: Path, log: Path) -> int:
    try:
        log.write_text("")
        with loading():
            task = Task.loads(task_file.read_text(encoding="utf-8"))
        with tallying(log):
            task.run(Path())
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        rule, key = log.parent.name, log.stem  # as every rule names its log
        message = f"{ERROR_MARK}{rule} {key!r}: {describe(error)}"
        print(message, file=sys.stderr)
        with suppress(OSError):
            log.write_text(f"{traceback.format_exc()}\n{message}\n", encoding="utf-8")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
