"""Follow the README and the first study as a reader would, with the `weldlife` on the PATH.

    python docs/walk_through.py              fails if a page shows other output than a real run's
    python docs/walk_through.py --refresh    writes the real output and pictures into the pages

Each page starts in an empty folder. A `yaml` block is added to study.yaml, an `sh` block that
starts with `weldlife` is run, and a `text` block is what the command before it prints.
"""

import argparse
import math
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).parent
FIGURES = "results/report_figures"
# Each page, and where its run leaves the pictures that it shows.
PAGES: dict[Path, dict[str, str]] = {
    DOCS.parent / "README.md": {},
    DOCS / "first-study.md": {
        "first-joint.png": "drawings/cross-sketch.png",
        "first-life.svg": f"{FIGURES}/life/as_welded/sn-curve.svg",
        "first-verdict.svg": f"{FIGURES}/assessments/found/assessment-diagram.svg",
    },
}
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"\d[\d,]*(?:\.\d+)?")
# Numbers are printed to three or four digits, and another processor may round the last otherwise.
TOLERANCE = 0.005


def run(command: str, folder: Path) -> str:
    """What the command prints as its result. A warning is a failure: no page shows one."""
    done = subprocess.run(shlex.split(command), cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode or "warning" in done.stderr.lower():
        sys.exit(f"{command} ended with {done.returncode}, and printed:\n{done.stderr}")
    return done.stdout.strip("\n") + "\n"


def with_real_output(page: str, folder: Path) -> str:
    printed = ""

    def follow(block: re.Match[str]) -> str:
        nonlocal printed
        language, text = block.groups()
        if language == "yaml":
            with (folder / "study.yaml").open("a", encoding="utf-8") as study:
                study.write(text)
        elif language == "sh" and text.startswith("weldlife "):
            printed = "".join(run(command, folder) for command in text.splitlines())
        elif language == "text":
            return f"```text\n{printed}```"
        return block[0]

    return BLOCK.sub(follow, page)


def numbers_in(text: str) -> list[float]:
    return [float(number.replace(",", "")) for number in NUMBER.findall(text)]


def agree(shown: str, real: str) -> bool:
    """The words are the same, and the numbers nearly so."""
    return NUMBER.split(shown) == NUMBER.split(real) and all(
        math.isclose(first, second, rel_tol=TOLERANCE)
        for first, second in zip(numbers_in(shown), numbers_in(real), strict=True)
    )


def walk_through(page: Path, pictures: dict[str, str], folder: Path, refresh: bool) -> None:
    shown = page.read_text("utf-8")
    real = with_real_output(shown, folder)
    if missing := [source for source in pictures.values() if not (folder / source).exists()]:
        sys.exit(f"{page.name} shows pictures that its run does not draw: {', '.join(missing)}")
    if refresh:
        page.write_text(real, "utf-8")
        for name, source in pictures.items():
            shutil.copyfile(folder / source, DOCS / "pictures" / name)
    elif not agree(shown, real):
        outputs = "".join(text for language, text in BLOCK.findall(real) if language == "text")
        sys.exit(f"{page.name} is out of date: run this with --refresh. A run prints:\n{outputs}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--refresh", action="store_true", help="rewrite the output and pictures")
    refresh = parser.parse_args().refresh
    for page, pictures in PAGES.items():
        with tempfile.TemporaryDirectory() as scratch:
            walk_through(page, pictures, Path(scratch), refresh)
