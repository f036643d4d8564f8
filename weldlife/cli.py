"""The `weldlife` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_args

from fem.solvers import choice
from weldlife.console.text import complain, say
from weldlife.engine.errors import describe
from weldlife.engine.start_up import loading
from weldlife.tables.exports.names import SUFFIXES
from weldlife.versions import versions


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="weldlife", description="Fatigue of welded joints, from geometry to tables to lives."
    )
    parser.add_argument("--version", action="version", version=versions()["weldlife"])
    commands = parser.add_subparsers(dest="command", required=True)

    run = commands.add_parser(
        "run",
        help="run a study",
        epilog="Any other option goes to Snakemake, such as --dry-run. With --verbose its own "
        "output takes the place of the progress bar, and with --quiet neither is shown.",
        allow_abbrev=False,
    )
    run.add_argument("study", type=Path)
    run.add_argument("--out", type=Path, default=Path("results"), help="default: results")
    run.add_argument("--cores", "-c", default="all", help="default: all")
    run.add_argument("--slurm", action="store_true", help="submit the jobs to a Slurm cluster")

    check = commands.add_parser("check", help="validate a study, and list its jobs and their cost")
    check.add_argument("study", type=Path)
    check.add_argument(
        "--draw", type=Path, metavar="DIR", help="draw each joint, its cracks and loads into DIR"
    )

    init = commands.add_parser("init", help="write a commented study to start from")
    init.add_argument("folder", type=Path, metavar="DIR")

    verify = commands.add_parser("verify", help="solve a sample of a table again, and compare")
    verify.add_argument("table", help="a table.json, or the name of a shipped table")
    verify.add_argument("--sample", type=int, default=3, help="points to solve; default: 3")
    verify.add_argument(
        "--tolerance", type=float, default=1.0, help="drift that still passes, in %%; default: 1"
    )

    verify.add_argument(
        "--solver",
        choices=get_args(choice.Solver),
        help=f"{choice.DESCRIPTION}; default: the table's own",
    )

    export = commands.add_parser("export", help="write a table as a spreadsheet, Python or LaTeX")
    export.add_argument("table", help="a table.json, its folder, or the name of a shipped table")
    export.add_argument("--out", "-o", type=Path, metavar="FILE", help="default: the table's name")
    export.add_argument("--overwrite", action="store_true", help="replace FILE if it exists")
    export.add_argument("--format", choices=SUFFIXES, help="default: by FILE's suffix, or xlsx")
    export.add_argument("--short", action="store_true", help="a short equation for Mk, for print")
    export.add_argument("--terms", type=int, help="the most that it may have; default: 30")
    export.add_argument(
        "--range",
        dest="ranges",
        nargs=3,
        action="append",
        default=[],
        metavar=("INPUT", "LEAST", "GREATEST"),
        help="narrow the range of an input, such as a_over_t; may be repeated",
    )

    commands.add_parser("tables", help="list the shipped tables")
    schema = commands.add_parser("schema", help="print the study file's JSON schema")
    schema.add_argument("--markdown", action="store_true", help="as a reference of its keys")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # names may be in any script, and terminals not
            stream.reconfigure(errors="backslashreplace")
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    if rest and options.command != "run":
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    given: dict[str, Any] = vars(options) | ({"options": rest} if options.command == "run" else {})
    try:
        with loading():
            from weldlife import commands

        return int(getattr(commands, given.pop("command"))(**given))
    except KeyboardInterrupt as interruption:
        say("Interrupted. The same command goes on from here.", sys.stderr)
        return int(getattr(interruption, "exit_code", 130))
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        sys.stdout = None
        return 0
    except (ValueError, RuntimeError, OSError) as error:
        complain(describe(error))
        return 2
