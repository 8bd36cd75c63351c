#!/usr/bin/env python3
"""Plots error against time for Platen, FreeFEM and CalculiX: benchmarks/peers/compare.py FOLDER

`scripts/setup peers` installs the other two. Each gets a range of graded meshes, and is shown by
those of them that no other of its own beats on both counts.
"""

import itertools
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import ring_mesh
from ring_mesh import Point, Quad

HERE = Path(__file__).resolve().parent
# Sneddon's stiffness; and η, on which FreeFEM's finest mesh here and Platen agree to 1e-9.
TRUTH = {"specimen": 0.9744664903, "punch": 2 / 0.91}
ENVIRONMENT = dict(os.environ, FF_LOADPATH="/usr/lib/freefem++", OPENBLAS_NUM_THREADS="1",
                   OMP_NUM_THREADS="1")
Run = tuple[float, float]  # Seconds, and the force or the error.


def output_of(words: list[str], folder: Path, timeout: float = 4) -> str:
    return subprocess.run(words, cwd=folder, env=ENVIRONMENT, check=True, text=True,
                          capture_output=True, timeout=timeout).stdout


def freefem(model: str, quads: list[Quad], folder: Path) -> Run:
    numbers = {point: i + 1 for i, point in enumerate(sorted({p for q in quads for p in q}))}
    edges = ring_mesh.boundary(quads, model == "specimen")
    lines = [f"{len(numbers)} {2 * len(quads)} {len(edges)}"] + [f"{r} {z} 0" for r, z in numbers]
    for a, b, c, d in quads:
        is_ac_shorter = math.dist(a, c) <= math.dist(b, d)
        for triangle in ((a, b, c), (a, c, d)) if is_ac_shorter else ((a, b, d), (b, c, d)):
            lines.append(" ".join(str(numbers[point]) for point in triangle) + " 0")
    lines += [f"{numbers[a]} {numbers[b]} {label}" for (a, b), label in edges.items()]
    (folder / "body.msh").write_text("\n".join(lines) + "\n")
    words = output_of(["FreeFem++-nw", "-v", "0", "-ne", str(HERE / "solve.edp"), model], folder)
    seconds, force = words.split()
    return float(seconds), float(force)


def calculix(model: str, quads: list[Quad], folder: Path) -> Run:
    numbers: dict[Point, int] = {}

    def node(a: Point, b: Point) -> int:
        return numbers.setdefault(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), len(numbers) + 1)

    elements = [[node(p, p) for p in q] + [node(a, b) for a, b in zip(q, q[1:] + q[:1])]
                for q in quads]
    lines = ["*NODE"] + [f"{i}, {r:.13g}, {z:.13g}" for (r, z), i in numbers.items()]
    lines += ["*ELEMENT, TYPE=CAX8, ELSET=ALL"]
    lines += [", ".join(map(str, [i + 1, *nodes])) for i, nodes in enumerate(elements)]
    edges = ring_mesh.boundary(quads, model == "specimen")
    for label, name in enumerate(("FACE", "AXIS", "FAR"), 1):
        held = {node(*ends) for (a, b), own in edges.items() if own == label
                for ends in ((a, a), (a, b), (b, b))}
        lines += [f"*NSET, NSET={name}"] + [str(number) for number in sorted(held)]
    lines += ["*MATERIAL, NAME=SOIL", "*ELASTIC", "1, 0.3",
              "*SOLID SECTION, ELSET=ALL, MATERIAL=SOIL",
              "*STEP", "*STATIC", "*BOUNDARY", "AXIS, 1, 1", "FAR, 2, 2", "FACE, 2, 2, 1",
              "FACE, 1, 1" if model == "specimen" else "FAR, 1, 1",
              "*NODE PRINT, NSET=FACE, TOTALS=ONLY", "RF", "*END STEP"]
    (folder / "body.inp").write_text("\n".join(lines) + "\n")
    start = time.perf_counter()
    output_of(["ccx", "body"], folder)
    seconds = time.perf_counter() - start
    return seconds, 180 * float((folder / "body.dat").read_text().split()[-2])  # A wedge of 2°.


def best_of(runs: list[Run]) -> list[Run]:
    front: list[Run] = []
    for run in sorted(runs):
        if not front or run[1] < front[-1][1]:
            front.append(run)
    return front


def peer_runs(peer: str, model: str, folder: Path) -> list[Run]:
    solve, all_parts = (freefem, (1, 2, 3)) if peer == "FreeFEM" else (calculix, (1, 2, 4, 8))
    runs = []
    cores = 1e-1, 1e-2, 1e-4, 1e-7
    for parts, core, spread in itertools.product(all_parts, cores, (0.15, 0.35)):
        mesh = ring_mesh.specimen if model == "specimen" else ring_mesh.punch
        quads = mesh(parts, spread ** (1 / parts), core)
        if len(quads) > (500 if peer == "FreeFEM" else 2500):
            continue
        try:
            seconds, force = solve(model, quads, folder)
        except (subprocess.SubprocessError, ValueError, IndexError):
            print(f"{peer} fails on the {model} with a core of {core:g}", file=sys.stderr)
            continue
        value = math.pi / (2 * force) if model == "specimen" else force
        runs.append((seconds, abs(value / TRUTH[model] - 1)))
    return best_of(runs)


def main(target: Path) -> None:
    target.mkdir(parents=True, exist_ok=True)
    curves: dict[tuple[str, str], list[Run]] = {}
    benchmark = HERE.parents[1] / "build/bin/solve_benchmark"
    for row in output_of([str(benchmark), "accuracy"], target, timeout=300).splitlines():
        model, _, seconds, value = row.split()
        error = max(abs(float(value) / TRUTH[model] - 1), 1e-10)
        curves.setdefault((model, "Platen"), []).append((float(seconds), error))
    with tempfile.TemporaryDirectory() as scratch:
        for model, peer in itertools.product(TRUTH, ("FreeFEM", "CalculiX")):
            curves[model, peer] = peer_runs(peer, model, Path(scratch))

    script = ["set terminal svg size 960,400 font 'sans,13' background 'white'",
              "set output 'peers.svg'", "set multiplot layout 1,2", "set logscale xy", "set grid",
              "set xlabel 'seconds'", "set ylabel 'relative error'", "set format y '1e%T'",
              "set yrange [5e-11:0.1]", "set key top left"]
    for model in TRUTH:
        own = {code: best_of(runs) for (name, code), runs in curves.items() if name == model}
        script += [f"set title '{model}'", "plot " + ", ".join(
            f"'-' with linespoints pt {5 + 2 * i} ps 0.6 lw 2 title '{code}'"
            for i, code in enumerate(own))]
        for code, runs in own.items():
            script += [f"{seconds} {error}" for seconds, error in runs] + ["e"]
            print(model, code, *(f"{1e3 * s:.1f} ms: {e:.0e};" for s, e in runs))
    subprocess.run(["gnuplot"], input="\n".join(script) + "\n", text=True, cwd=target, check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
