#!/usr/bin/env python3
"""Times limit loads, and a barrelling specimen against CalculiX: benchmarks/peers/plasticity.py

Times are of whole processes. CalculiX's side passes through the platen where Platen's lies down on
it, so each code's error is its distance from its own finest solution.
"""

import itertools
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

import compare

PLATEN = compare.HERE.parents[1] / "build/bin/platen"
FOOTING = """model = "punch"
tolerance = 5e-3
punch = {{ diameter = 2, contact = "{0}" }}
load.until = "collapse"
[material]
law = "mohr-coulomb"
youngs_modulus = 5e7
poissons_ratio = 0.3
cohesion = 2e4
friction_angle = "{1} deg"
dilation_angle = "{1} deg"
"""
BARREL = """model = "triaxial"
kinematics = "large-strain"
tolerance = {}
specimen = {{ diameter = 2, height = 4 }}
platens.contact = "rough"
load.axial_strain = 0.1
[material]
law = "von-mises"
youngs_modulus = 5e7
poissons_ratio = 0.45
yield_stress = 5e4
hardening_modulus = 1e5
"""
Barrel = tuple[float, float, float]  # Seconds, the force, and the bulge.


def platen(text: str, folder: Path) -> tuple[float, float, dict[str, dict[str, float]]]:
    """Seconds, megabytes and results."""
    (folder / "case.toml").write_text(text)
    start = time.perf_counter()
    with open(folder / "result.json", "w") as output:
        process = subprocess.Popen([PLATEN, "solve", folder / "case.toml", "--json"], stdout=output,
                                   stderr=subprocess.DEVNULL)
        usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - start
    return seconds, usage.ru_maxrss / 1024, json.loads(Path(output.name).read_text())["results"]


def platen_barrel(tolerance: float, folder: Path) -> Barrel:
    seconds, _, results = platen(BARREL.format(tolerance), folder)
    return seconds, results["force"]["value"], -results["radial_strain_mid"]["value"]


def calculix_barrel(cells: int, steps: int, folder: Path) -> Barrel:
    """The upper half, in `cells` by twice as many CAX8R that shrink towards the rim."""
    def node(i: int, j: int) -> int:
        return 1 + i + (2 * cells + 1) * j

    def place(index: int, count: int) -> float:
        return float((index // 2 / count) ** 1.5 + ((index + 1) // 2 / count) ** 1.5) / 2

    across, down = range(2 * cells + 1), range(4 * cells + 1)
    grid = [(i, j) for j in down for i in across if i % 2 == 0 or j % 2 == 0]
    lines = ["*NODE"] + [f"{node(i, j)}, {1 - place(2 * cells - i, cells):.12g}, "
                         f"{2 * place(j, 2 * cells):.12g}" for i, j in grid]
    lines.append("*ELEMENT, TYPE=CAX8R, ELSET=ALL")
    ring = (0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)
    for i, j in itertools.product(across[:-1:2], down[:-1:2]):
        lines.append(", ".join(str(node(i + a, j + b)) for a, b in ((0, 0), *ring)))
    for name, nodes in (("FACE", [node(i, 0) for i in across]),
                        ("AXIS", [node(0, j) for j in down]),
                        ("MIDDLE", [node(i, down[-1]) for i in across]),
                        ("BULGE", [node(across[-1], down[-1])])):
        lines += [f"*NSET, NSET={name}", *map(str, nodes)]
    lines += ["*MATERIAL, NAME=SOIL", "*ELASTIC", "5e7, 0.45", "*PLASTIC", "5e4, 0", "1.05e6, 10",
              "*SOLID SECTION, ELSET=ALL, MATERIAL=SOIL", "*STEP, NLGEOM, INC=2000", "*STATIC",
              f"{0.25 / steps}, 1, 1e-6, {1 / steps}", "*BOUNDARY", "AXIS, 1, 1", "MIDDLE, 2, 2",
              "FACE, 1, 1", "FACE, 2, 2, 0.2", "*NODE PRINT, NSET=BULGE, FREQUENCY=9999", "U",
              "*NODE PRINT, NSET=FACE, TOTALS=ONLY, FREQUENCY=9999", "RF", "*END STEP"]
    (folder / "body.inp").write_text("\n".join(lines) + "\n")
    start = time.perf_counter()
    compare.output_of(["ccx", "body"], folder, timeout=600)
    seconds = time.perf_counter() - start
    rows = [row.split() for row in (folder / "body.dat").read_text().splitlines() if row.strip()]
    return seconds, 180 * float(rows[-1][1]), float(rows[-3][1])  # A wedge of 2°.


def error_of(run: Barrel, finest: Barrel) -> float:
    return max(abs(run[k] / finest[k] - 1) for k in (1, 2))


def main(folder: Path) -> None:
    for contact, friction in ("smooth", 0), ("rough", 0), ("smooth", 20), ("rough", 30):
        seconds, memory, results = platen(FOOTING.format(contact, friction), folder)
        limit = results["limit_pressure"]
        print(f"{contact}, {friction} deg: Nc = {limit['value'] / 2e4:.4g} +- "
              f"{limit['error'] / 2e4:.2g} in {seconds:.1f} s and {memory:.0f} MB")
    own = [platen_barrel(tolerance, folder) for tolerance in (1e-2, 1e-4)]
    meshes = (2, 5), (3, 10), (4, 10), (6, 10), (6, 20), (8, 20), (12, 40), (16, 80)
    peer = [calculix_barrel(cells, steps, folder) for cells, steps in meshes]
    for name, runs in ("Platen", own), ("CalculiX", peer):
        for run in runs:
            print(f"{name}: force {run[1]:.6g}, bulge {run[2]:.5g} in {run[0]:.2f} s; "
                  f"error {error_of(run, runs[-1]):.1e}")
    # The quickest mesh that is as good; failing that, the best whose error is known.
    error = error_of(own[0], own[-1])
    rival = next((run for run in peer[:-1] if error_of(run, peer[-1]) <= error), peer[-2])
    print(f"Platen has {error:.1e} in {own[0][0]:.2f} s; CalculiX {error_of(rival, peer[-1]):.1e} "
          f"in {rival[0] / own[0][0]:.1f} times as long")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
