"""The cruciform's notch factors in plane strain and in 3D, at each accuracy.

python benchmarks/validate_notch.py
"""

from fem.joints.cruciform import Cruciform
from fem.material import Material
from fem.notch.notched import NotchedBody
from fem.notch.regions import METHODS
from fem.notch.settings import NotchSettings
from fem.notch.solve import solve_notch

MODELS = {
    "plane strain": {"model": "plane_strain"},
    "3D, sides held": {"sides": "held"},
    "3D, sides free": {},
}


def main() -> None:
    print(
        "| Toe | Model | Accuracy | Unknowns | Peak |",
        " | ".join(map(str.title, METHODS)),
        "| Volume, 0.3 mm |",
    )
    print("| --- " * 10 + "|")
    for radius in (1, 0):
        joint = Cruciform(
            thickness=12,
            width=100,
            attachment={"thickness": 12, "height": 30},
            weld={"leg": 7.07, "angle": 45, "toe_radius": radius},
        )
        for name, keys in MODELS.items():
            for accuracy in ("standard", "fine"):
                settings = NotchSettings(distances=(0.3, 0.7), accuracy=accuracy, **keys)
                result = solve_notch(
                    NotchedBody.of(joint, settings.dim), Material(), settings
                ).result
                stresses, column = result.loads["tension"], result.distances.index(0.7)
                means = [stresses.greatest(method)[column] for method in METHODS]
                cells = ["1 mm" if radius else "sharp", name, accuracy, f"{result.unknowns:,}"]
                cells.append(f"{max(stresses.peak):.3f}" if stresses.peak else "none")
                cells += [f"{mean:.3f}" for mean in (*means, stresses.greatest("volume")[0])]
                print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
