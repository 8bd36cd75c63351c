"""What a warm platen.solve costs beside the same solve in C++.

    PYTHONPATH=build/python /usr/bin/python3 benchmarks/python_overhead.py
"""

import subprocess
import timeit
from pathlib import Path

import platen

BENCHMARK = Path(platen.__file__).parents[2] / "bin/solve_benchmark"
SPECIMEN = {
    "model": "triaxial",
    "specimen": {"diameter": "2 m", "height": "4 m"},
    "material": {"youngs_modulus": "1 Pa", "poissons_ratio": 0.3},
    "platens": {"contact": "rough"},
    "load": {"axial_stress": "0.001 Pa"},
}


def in_cpp() -> float:
    lines = subprocess.check_output([BENCHMARK, "accuracy"], text=True).splitlines()
    return next(float(line.split()[2]) for line in lines if line.startswith("specimen 1e-06"))


def in_python() -> float:
    return sorted(timeit.repeat(lambda: platen.solve(SPECIMEN)["eta"], number=1, repeat=21))[10]


runs = [(in_cpp(), in_python()) for _ in range(3)]
alone, called = min(run[0] for run in runs), min(run[1] for run in runs)
print(f"C++ {1e3 * alone:.2f} ms, Python {1e3 * called:.2f} ms: {1e3 * (called - alone):+.2f} ms, "
      f"{called / alone:.2f} times")
