"""Solves the shipped tables by the pipeline, and copies them into weldlife/shipped/.

    python config/tables/regenerate.py [STUDY ...] [--out FOLDER] [--cores N]

A study is named by its file, without .yaml. With none, all are run. Solved cases are kept in the
folder, so a run that was stopped, or a study with another tolerance or budget, goes on from them.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHIPPED = ROOT / "weldlife/shipped"
# Each study under config/, with the tables that it ships. A table with a tolerance keeps a copy of
# the shipped plate, so that comes first.
STUDIES = {
    "tables/plate": ["mk/plate"],
    "tables/t-joint": ["mk/t_joint"],
    "tables/butt": ["mk/butt", "mk/butt_one_cap"],
    "tables/cruciform": ["mk/cruciform_parametric"],
    "tables/girth-weld": ["mk/girth_weld"],
    "tables/interaction": ["interaction/interaction_plate", "interaction/interaction_cruciform"],
    "tables/eta": ["eta/eta_compact_tension", "eta/eta_single_edge_bend"],
    "papers/han-2004": ["mk/cruciform", "mk/cover_plate", "mk/longitudinal_stiffener"],
    "papers/huh-2008": ["eta/huh_2008_haz", "eta/huh_2008_width_330", "eta/huh_2008_width_500"],
}


def regenerate(study: str, out: Path, cores: str) -> bool:
    """False if its run failed. Its shipped tables then stay as they are."""
    results = out / Path(study).name
    run = ["run", str(ROOT / f"config/{study}.yaml"), "--out", str(results), "--cores", cores]
    if subprocess.run([sys.executable, "-m", "weldlife", *run], cwd=ROOT, check=False).returncode:
        return False
    for table in STUDIES[study]:
        ship(results / table / "table.json", SHIPPED / f"{Path(table).name}.json")
    return True


def ship(solved: Path, shipped: Path) -> None:
    """Without the white space, which is half of the file."""
    table = json.loads(solved.read_text(encoding="utf-8"))
    text = json.dumps(table, ensure_ascii=False, separators=(",", ":"))
    shipped.write_text(text + "\n", encoding="utf-8")
    print(f"{shipped.name}: {shipped.stat().st_size / 1e6:.2f} MB")
    for warning in table["warnings"]:
        print(f"  warning: {warning}")


def main() -> None:
    by_name = {Path(study).name: study for study in STUDIES}
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("studies", nargs="*", metavar="STUDY", help=", ".join(by_name))
    parser.add_argument("--out", type=Path, default=Path("results/tables"))
    parser.add_argument("--cores", default="all")
    given = parser.parse_args()
    if unknown := sorted(set(given.studies) - set(by_name)):
        parser.error(f"{unknown[0]} is none of {', '.join(by_name)}")
    chosen = [name for name in by_name if name in given.studies or not given.studies]
    out = given.out.resolve()
    if failed := [name for name in chosen if not regenerate(by_name[name], out, given.cores)]:
        sys.exit(f"These failed, and their tables are as before: {', '.join(failed)}")


if __name__ == "__main__":
    main()
