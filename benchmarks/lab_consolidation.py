#!/usr/bin/env python3
"""Counts how often `platen interpret` covers the truth of noisy virtual tests from `platen solve`.

Usage: benchmarks/lab_consolidation.py [CASES]
"""

import json
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PLATEN = Path(__file__).resolve().parent.parent / "build" / "bin" / "platen"
DRAINS = (["top"], ["bottom"], ["top", "bottom"], ["side"], ["top", "side"],
          ["top", "bottom", "side"])
SOURCES = ("given", "from shear", "unknown")


def virtual_test(seed: int) -> tuple[str, float, dict[str, float]]:
    """A case file, its ν, and its true constants. One load in four is ramped."""
    draw = random.Random(seed)
    ratio, drains = draw.uniform(0.1, 0.45), draw.choice(DRAINS)
    bulk, permeability = 10 ** draw.uniform(6.7, 7.7), 10 ** draw.uniform(-11, -8)
    height = draw.choice((0.05, 0.1, 0.1))
    path = 0.015 if "side" in drains else height / len(drains)
    time = path**2 * 9810 / (permeability * bulk)
    ramp = f"duration = {time * draw.uniform(0.02, 0.5)}\n" if seed % 4 == 0 else ""
    case = (f'model = "triaxial"\nspecimen.diameter = 0.05\nspecimen.height = {height}\n'
            f'platens.contact = "{draw.choice(("rough", "smooth"))}"\ntolerance = 1e-3\n'
            "initial.cell_pressure = 350e3\nwater.back_pressure = 300e3\n"
            + "".join(f"drainage.{face} = true\n" for face in drains) +
            f"[material]\nyoungs_modulus = {3 * bulk * (1 - 2 * ratio)}\n"
            f"poissons_ratio = {ratio}\npermeability = {permeability}\n"
            f"[record]\nstrain_noise = {1e5 / bulk * 10 ** draw.uniform(-3.5, -2)}\n"
            f"stress_noise = 100\nseed = {seed}\n"
            f"[[stage]]\ncell_pressure = 450e3\n{ramp}[[stage]]\nduration = {20 * time}\n")
    if SOURCES[seed % 3] == "from shear":
        case += f"[[stage]]\ndeviator = 150e3\nduration = {time * draw.uniform(10, 100)}\n"
    constrained = 3 * bulk * (1 - ratio) / (1 + ratio)
    return case, ratio, {"cv": permeability * constrained / 9810, "permeability": permeability}


def interpreted(case: str, options: list[str], folder: Path) -> Any:
    """The corrected results of the first step, or nothing."""
    (folder / "case.toml").write_text(case)
    subprocess.run([PLATEN, "solve", folder / "case.toml", "-o", folder], check=True,
                   capture_output=True)
    run = subprocess.run([PLATEN, "interpret", folder / "record.csv", "--json", *options],
                         capture_output=True, text=True, check=False)
    steps = [step for test in json.loads(run.stdout)["tests"]
             for step in test.get("consolidation", [])]
    return steps[0]["corrected"] if steps else {}


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 90
    found: dict[tuple[str, str], list[tuple[bool, float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            case, ratio, truths = virtual_test(seed)
            source = SOURCES[seed % 3]
            options = [f"--poissons-ratio={ratio}"] if source == "given" else []
            results = interpreted(case, options, Path(folder))
            for name, truth in truths.items():
                result = results.get(name)
                is_covered = result and abs(result["value"] - truth) <= result["error"]
                if result:
                    found.setdefault((source, name), []).append(
                        (is_covered, result["error"] / result["value"]))
                if not is_covered:
                    print(f"seed {seed}: {name} is {truth:.4g}, found {result}", file=sys.stderr)
    print("| ν | Result | Given | Cover the truth | Median ± |\n|---|---|---|---|---|")
    for (source, name), rows in found.items():
        print(f"| {source} | {name} | {len(rows)} | {sum(covers for covers, _ in rows)} | "
              f"{100 * statistics.median(width for _, width in rows):.2g} % |")


if __name__ == "__main__":
    main()
