#!/usr/bin/env python3
"""Times whole sweeps: benchmarks/sweeps.py [--freefem SCRIPT] [--large CASES]

SCRIPT is a FreeFEM program that takes `-n 1000` and solves the same 1,000 specimens.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

BIN = Path(__file__).resolve().parent.parent / "build" / "bin"
SPECIMEN = """model = "triaxial"
specimen.diameter = 0.05
material.youngs_modulus = 5e7
platens.contact = "rough"
load.axial_stress = 2e5
sweep.table = "cases.csv"
"""
PUNCH = """model = "punch"
punch.diameter = 0.3
material.youngs_modulus = 5e7
load.pressure = 1e5
sweep."material.poissons_ratio" = { from = 0, to = 0.5, count = 200 }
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


def specimens(folder: Path, count: int) -> Path:
    """A sweep in which every case has its own slenderness, from 1 to 3, and its own ν."""
    folder.mkdir()
    rows = (f"{0.05 * (1 + 2 * i / count)!r},{0.45 - 0.35 * (i * 0.6180339887 % 1)!r}\n"
            for i in range(count))
    with (folder / "cases.csv").open("w") as table:
        table.write("specimen.height,material.poissons_ratio\n")
        table.writelines(rows)
    (folder / "sweep.toml").write_text(SPECIMEN)
    return folder / "sweep.toml"


def measure(folder: Path, freefem: str | None, large: int) -> None:
    def sweep(file: Path, name: str, *words: str) -> list[object]:
        return [BIN / "platen", "sweep", file, "-o", folder / name, *words]

    thousand = specimens(folder / "thousand", 1000)
    alone, memory = run(*sweep(thousand, "alone", "--jobs", "1"))
    print(f"1,000 specimens, one process: {alone:.2f} s, {memory:.0f} MB")
    if freefem:
        peer, _ = run("FreeFem++-nw", "-v", "0", "-ne", freefem, "-n", "1000")
        print(f"FreeFEM: {peer:.1f} s, {peer / alone:.2f} times as long")
    (folder / "punch.toml").write_text(PUNCH)
    seconds, _ = run(*sweep(folder / "punch.toml", "punch", "--jobs", "1"))
    print(f"200 punches, one process: {5 * seconds:.1f} ms a case")
    (folder / "one.toml").write_text(SPECIMEN.replace("sweep.table = \"cases.csv\"", "")
                                     + "specimen.height = 0.1\nmaterial.poissons_ratio = 0.3")
    loading, solving = (min(run(BIN / "platen", *words)[0] for _ in range(7))
                        for words in (["--version"], ["solve", str(folder / "one.toml")]))
    print(f"Start-up: {loading:.3f} s to load, and {solving - loading:.3f} s more for one case")

    several = specimens(folder / "several", 10000)
    one, two = (run("mpirun", "-n", ranks, *sweep(several, f"ranks{ranks}"))[0] for ranks in (1, 2))
    print(f"10,000 specimens: {one:.1f} s on one rank; two are {one / two:.2f} times as fast")
    serial = run(*sweep(several, "ranks2"))[0] - run(*sweep(thousand, "alone"))[0]
    print(f"The leader's own work: {serial / 9000 * 1e6:.0f} us a case", flush=True)
    subprocess.run(["mpirun", "-n", "2", BIN / "dispatch_benchmark"], env=ENVIRONMENT, check=True)
    if large:
        seconds, memory = run(*sweep(specimens(folder / "many", large), "large", "--jobs", "1"))
        print(f"{large:,} specimens: {1e3 * seconds / large:.2f} ms a case, {memory:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--freefem")
    parser.add_argument("--large", type=int, default=0)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch), options.freefem, options.large)
