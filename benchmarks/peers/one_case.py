#!/usr/bin/env python3
"""Times one rough specimen as a whole process, start-up included: benchmarks/peers/one_case.py

Each peer gets its quickest mesh that reaches 1e-6, and for comparison 1e-4.
"""

import itertools
import math
import statistics
import tempfile
import time
from pathlib import Path

import compare
import ring_mesh

ROOT = compare.HERE.parents[1]
FREEFEM = ["FreeFem++-nw", "-v", "0", "-ne", str(compare.HERE / "solve.edp"), "specimen"]


def median_time(words: list[str], folder: Path, runs: int = 15) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        compare.output_of(words, folder)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peer_runs(peer: str, folder: Path) -> list[compare.Run]:
    solve, words = ((compare.freefem, FREEFEM) if peer == "FreeFEM"
                    else (compare.calculix, ["ccx", "body"]))
    runs = []
    for parts, core, spread in itertools.product((1, 2, 4, 8), (1e-1, 1e-2, 1e-4), (0.15, 0.35)):
        quads = ring_mesh.specimen(parts, spread ** (1 / parts), core)
        if len(quads) <= (150 if peer == "FreeFEM" else 2500):
            eta = math.pi / (2 * solve("specimen", quads, folder)[1])
            runs.append((median_time(words, folder, 3), abs(eta / compare.TRUTH["specimen"] - 1)))
    return runs


def main(folder: Path) -> None:
    platen = median_time([str(ROOT / "build/bin/platen"), "solve", "--set=load.cell_pressure=0",
                          str(ROOT / "examples/triaxial-rough.toml")], folder)
    rows = {"platen solve, to 1e-6": platen,
            "an empty program on deal.II": median_time([str(ROOT / "build/bin/empty_dealii")],
                                                       folder)}
    for peer in "FreeFEM", "CalculiX":
        runs = peer_runs(peer, folder)
        for bound in 1e-4, 1e-6:
            rows[f"{peer}, to {bound:.0e}"] = min((seconds for seconds, error in runs
                                                   if error <= bound), default=math.nan)
    for name, seconds in rows.items():
        print(f"{name:30} {1e3 * seconds:6.0f} ms {seconds / platen:6.1f} times")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
