#!/usr/bin/env python3
"""Times whole sweeps, each against another in the same run. docs/performance.md has the results."""

import argparse
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

BIN = Path(__file__).resolve().parent.parent / "build" / "bin"
SPECIMEN = """model = "triaxial"
specimen = { diameter = 0.05, height = 0.1 }
material = { youngs_modulus = 5e7, poissons_ratio = 0.3 }
platens.contact = "rough"
load.axial_stress = 2e5
[sweep]
"""
RATIOS = '"material.poissons_ratio" = {{ from = 0.1, to = 0.45, count = {} }}\n'
MODULI = '"material.youngs_modulus" = {{ from = 1e7, to = 1e9, count = {} }}\n'
HEIGHTS = '"specimen.height" = {{ from = 0.05, to = 0.15, count = {} }}\n'
PUNCH = """model = "punch"
punch.diameter = 0.3
material.youngs_modulus = 5e7
load.pressure = 1e5
sweep."material.poissons_ratio" = { from = 0, to = 0.5, count = 1000 }
"""
FIVE_LAYERS = """model = "punch"
punch = { diameter = 0.3, contact = "rough" }
load.pressure = 1e5
layer = [{ youngs_modulus = 3e9, poissons_ratio = 0.35, thickness = 0.1 },
         { youngs_modulus = 4e8, poissons_ratio = 0.3, thickness = 0.2 },
         { youngs_modulus = 1.5e8, poissons_ratio = 0.35, thickness = 0.3 },
         { youngs_modulus = 4e7, poissons_ratio = 0.5, thickness = 1 },
         { youngs_modulus = 1e8, poissons_ratio = 0.3 }]
sweep."layer.1.poissons_ratio" = { from = 0.25, to = 0.35, count = 20 }
"""
ENVIRONMENT = dict(os.environ, FF_LOADPATH="/usr/lib/freefem++", OPENBLAS_NUM_THREADS="1",
                   OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")


def run(*words: object) -> tuple[float, float]:
    """The seconds and the peak megabytes of a command."""
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in words], env=ENVIRONMENT,
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {words}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def sweep(text: str, *words: object, program: Path = BIN / "platen",
          is_fresh: bool = True) -> tuple[float, float]:
    if is_fresh:
        shutil.rmtree("out", ignore_errors=True)
    Path("sweep.toml").write_text(text)
    return run(program, "sweep", "sweep.toml", "-o", "out", *(words or ["--jobs", 1]))


def against_freefem(script: Path) -> None:
    """Every case has its own slenderness, from 1 to 3, and its own ν."""
    Path("cases.csv").write_text("specimen.height,material.poissons_ratio\n" + "".join(
        f"{0.05 * (1 + 2 * i / 1000)!r},{0.45 - 0.35 * (i * 0.6180339887 % 1)!r}\n"
        for i in range(1000)))
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})  # Else the charts would be drawn on another.
    seconds, memory = sorted(sweep(SPECIMEN + 'table = "cases.csv"') for _ in range(3))[1]
    peer, _ = run("FreeFem++-nw", "-v", "0", "-ne", script, "-n", "1000")
    os.sched_setaffinity(0, cores)
    print(f"1,000 specimens: {seconds:.2f} s and {memory:.0f} MB; FreeFEM {peer:.1f} s, "
          f"{peer / seconds:.1f} times as long")


def against_release(program: Path) -> None:
    for name, text in ("1,000 punches", PUNCH), ("20 of five layers", FIVE_LAYERS):
        now, then = sweep(text)[0], sweep(text, program=program)[0]
        print(f"{name}: {now:.2f} s; the release {then:.2f} s, {then / now:.1f} times as long")


def reuse() -> None:
    ratios, moduli = (sweep(SPECIMEN + axis.format(3000))[0] for axis in (RATIOS, MODULI))
    print(f"3,000 moduli: {moduli:.2f} s; 3,000 ratios {ratios:.2f} s, "
          f"{ratios / moduli:.1f} times as long")


def reopening() -> None:
    text = SPECIMEN + MODULI.format(2000) + RATIOS.format(100)
    sweep(text, "--jobs", 2)
    turns = [[sweep(text, "--jobs", jobs, is_fresh=False)[0] for jobs in (1, 2)] for _ in range(3)]
    one, two = (min(times) for times in zip(*turns))
    print(f"Reopening 200,000: {two:.2f} s on two cores, {one / two:.2f} times as fast as on one")


def growth() -> None:
    """A hundred moduli for each specimen, so that the work beside solving weighs heavily."""
    for count in 100_000, 1_000_000:
        text = SPECIMEN + MODULI.format(100) + HEIGHTS.format(count // 1000) + RATIOS.format(10)
        seconds, memory = sweep(text, "--jobs", 2)
        print(f"{count:,} cases on two cores: {1e6 * seconds / count:.1f} us a case, "
              f"{memory:.0f} MB in the larger process")


def sources() -> None:
    """A million cases of a hundred problems, on eight processes, from each kind of axis."""
    with open("cases.csv", "w") as table:
        table.write("material.youngs_modulus,material.poissons_ratio,remarks\n")
        table.writelines(f"{1e7 + i},{0.003 * (i % 100):.3f},{'x' * 70}\n" for i in range(10**6))
    sampled = ('samples = 1000000\n"material.youngs_modulus" = { from = 1e7, to = 1e9 }\n'
               '"load.axial_stress" = { from = 1e5, to = 1e6 }\n')
    for name, axes in (("a grid", MODULI.format(10_000) + RATIOS.format(100)),
                       ("a table of 88 MB", 'table = "cases.csv"'), ("a hypercube", sampled)):
        seconds, memory = sweep(SPECIMEN + axes, "--jobs", 8)
        print(f"1,000,000 cases from {name}: {seconds:.0f} s, "
              f"{memory:.0f} MB in the largest process")


def shares(ranks: int, count: int) -> list[list[float]]:
    """For each rank: the seconds of its work beside solving, and the bytes that it has sent."""
    shutil.rmtree("out", ignore_errors=True)
    Path("sweep.toml").write_text(SPECIMEN + MODULI.format(count // 100) + RATIOS.format(100))
    lines = subprocess.check_output(
        ["mpirun", "--oversubscribe", "-n", str(ranks), BIN / "share_benchmark", "sweep.toml",
         "out"], env=ENVIRONMENT, text=True).splitlines()
    return [row[1:] for row in sorted([float(word) for word in line.split()] for line in lines)]


def scaling() -> None:
    """A rank's work is a fixed part and a part for each case of its share: two sizes give both."""
    small, large = 32_000, 320_000
    slowest = 0.0
    for ranks in 2, 8, 32:
        few, many = shares(ranks, small), shares(ranks, large)
        each = [(b[0] - a[0]) * ranks / (large - small) for a, b in zip(few, many)]
        slowest = max(slowest, *each)
        print(f"{ranks} ranks, for each case of a rank's share: {1e6 * sum(each) / ranks:.0f} us, "
              f"the leader {1e6 * each[0]:.0f}, the slowest {1e6 * max(each):.0f}; "
              f"{sum(row[1] for row in many) / large:.0f} bytes sent")
    few_alone, many_alone = (sweep(SPECIMEN + HEIGHTS.format(heights) + RATIOS.format(100))[0]
                             for heights in (20, 120))
    case = (many_alone - few_alone) / 10_000
    sweep(SPECIMEN + HEIGHTS.format(20) + RATIOS.format(100))
    fixed, _ = run("mpirun", "-n", 2, BIN / "platen", "sweep", "sweep.toml", "-o", "out")
    print(f"A specimen on one core: {1e6 * case:.0f} us. Launch, plan and charts: {fixed:.2f} s")
    for ranks in 10, 100, 1000:
        seconds = fixed + 1e7 * (case + slowest) / ranks
        print(f"Model, 10,000,000 on {ranks} ranks: {seconds:.1f} s, "
              f"{100 * 1e7 * case / ranks / seconds:.0f} % efficient")


if __name__ == "__main__":
    studies = {study.__name__: study for study in (reuse, reopening, growth, sources, scaling)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--freefem", type=lambda name: Path(name).resolve(), metavar="SCRIPT",
                        help="a FreeFEM program that solves the same specimens with -n 1000")
    parser.add_argument("--release", type=lambda name: Path(name).resolve(), metavar="PLATEN",
                        help="the program of an earlier version")
    parser.add_argument("--only", nargs="*", choices=studies, default=list(studies))
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if options.freefem:
            against_freefem(options.freefem)
        if options.release:
            against_release(options.release)
        for name in options.only:
            studies[name]()
