"""A run's progress: a bar on a terminal or in a notebook, and now and then a line in a log."""

import html
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress

from weldlife.console.text import is_terminal, legible, say
from weldlife.engine.progress import Progress, Standing

Show = Callable[[Progress | None], None]

# A log's first line, how much longer each wait is than the last, and the longest wait.
FIRST_LINE_SECONDS, SLOWING, LONGEST_WAIT_SECONDS = 20.0, 1.5, 600.0
NOTEBOOK_SECONDS = 1.0  # between its updates, each of which is a message to the browser
WIDEST_BAR, NARROWEST_BAR = 30, 5
MARGIN = 4  # columns, for the ^C that a terminal echoes, which must not start another line
PLANNING = "Planning"


def showing_progress(notes: Sequence[str], is_wanted: bool) -> AbstractContextManager[Show]:
    """The form that suits where we are. The notes are shown with it, and go when a bar does."""
    if not is_wanted:
        return nullcontext(lambda _: None)
    if _is_in_notebook():
        return _notebook_bar(notes)
    return _terminal_bar(notes) if is_terminal(sys.stderr) else _log_lines(notes)


@contextmanager
def _terminal_bar(notes: Sequence[str]) -> Iterator[Show]:
    from rich.console import Console, Group
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table
    from rich.text import Text

    console = Console(stderr=True, force_jupyter=False)
    above = [Text(legible(note, sys.stderr), "yellow") for note in notes]

    def cropped(text: str) -> Text:
        return Text(legible(text, sys.stderr), no_wrap=True, overflow="crop")

    def row(standing: Standing) -> Table:
        """On a narrow terminal the jobs' names give way first, and then the bar."""
        state = _state(standing)
        width = min(WIDEST_BAR, max(console.width - MARGIN - len(state) - 1, NARROWEST_BAR))
        words = cropped(f"{state}  {_activity(standing)}")
        words.truncate(max(console.width - MARGIN - width - 1, 1))
        grid = Table.grid(padding=(0, 1))
        grid.add_column(width=width)
        grid.add_row(ProgressBar(total=1, completed=standing.share, width=width), words)
        return grid

    def show(progress: Progress | None) -> None:
        line = row(progress.standing(time.monotonic())) if progress else cropped(PLANNING)
        live.update(Group(*above, line), refresh=True)

    live = Live(
        console=console,
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    live.start()
    try:
        console.show_cursor()  # or Ctrl-Z and a kill would leave the shell without one
        yield show
    finally:
        with suppress(OSError):  # the terminal may be gone
            live.stop()


@contextmanager
def _log_lines(notes: Sequence[str]) -> Iterator[Show]:
    lines = LogLines(notes, time.monotonic())
    yield lambda progress: lines.show(progress, time.monotonic())


class LogLines:
    """They come ever more rarely, so that a short run has none and a long one few."""

    def __init__(self, notes: Sequence[str], start: float) -> None:
        self._notes, self._start = notes, start
        self._wait, self._due = FIRST_LINE_SECONDS, start + FIRST_LINE_SECONDS

    def show(self, progress: Progress | None, now: float) -> None:
        if now < self._due:
            return
        self._wait = min(SLOWING * self._wait, LONGEST_WAIT_SECONDS)
        self._due = now + self._wait
        for note in self._notes:
            say(note, sys.stderr)
        self._notes = ()
        say(f"After {duration(now - self._start)}: {_in_a_line(progress, now)}", sys.stderr)


def _is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


@contextmanager
def _notebook_bar(notes: Sequence[str]) -> Iterator[Show]:
    """Plain HTML, which needs no widgets."""
    display = sys.modules["IPython"].display.display
    place, due = display({"text/plain": ""}, raw=True, display_id=True), 0.0

    def show(progress: Progress | None) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + NOTEBOOK_SECONDS
            lines = [_in_a_line(progress, now), *notes]
            share = progress.standing(now).share if progress else 0
            bar = f'<progress value="{share:.3f}"></progress> '
            bar += "<br>".join(map(html.escape, lines))
            place.update({"text/plain": "\n".join(lines), "text/html": bar}, raw=True)

    try:
        yield show
    finally:
        place.update({"text/plain": ""}, raw=True)


def _in_a_line(progress: Progress | None, now: float) -> str:
    if progress is None:
        return PLANNING
    standing = progress.standing(now)
    activity = _activity(standing)
    return _state(standing).strip() + (f" ({activity})" if activity else "")


def _state(standing: Standing) -> str:
    percent = min(int(100 * standing.share), 99)
    state = f"{percent:2d}%, {duration(standing.seconds_left, rough=True)} left"
    return f"{state}, {standing.failures} failed" if standing.failures else state


def _activity(standing: Standing) -> str:
    return ", ".join(dict.fromkeys(job.name for job in standing.running))


def duration(seconds: float, rough: bool = False) -> str:
    """An estimate is `rough`: it has no more digits than it deserves."""
    whole = max(5 * round(seconds / 5), 5) if rough else round(seconds)
    if whole < 60:
        return f"{whole} s"
    if whole < 600 and not rough:
        return f"{whole // 60} min {whole % 60} s"
    if whole < 180:
        minutes, tens = divmod(round(whole / 10), 6)
        return f"{minutes} min {10 * tens} s" if tens else f"{minutes} min"
    hours, minutes = divmod(round(whole / 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
