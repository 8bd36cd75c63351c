#!/usr/bin/env python3
"""Tries the error estimates of plastic flow: random cases, each against itself solved more finely.

An error is understated if the two values differ by more than the two errors together.
"""

import argparse
import json
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

PLATEN = Path(__file__).resolve().parent.parent / "build" / "bin" / "platen"
Keys = dict[str, Any]


def random_law(draw: random.Random, pressure: float, may_harden: bool) -> Keys:
    elastic = {"youngs_modulus": 10 ** draw.uniform(7, 8),
               "poissons_ratio": draw.uniform(0.15, 0.49)}
    kind = draw.choice(["tresca", "friction", "friction", "von-mises", "cam-clay"])
    if kind == "von-mises":
        return elastic | {"law": kind, "yield_stress": draw.uniform(3e4, 2e5),
                          "hardening_modulus": may_harden * draw.choice([0, 1e5, 1e6])}
    if kind == "cam-clay" and pressure > 0:
        return {"law": kind, "critical_state_ratio": draw.uniform(0.8, 1.3),
                "compression_slope": draw.uniform(0.08, 0.2), "poissons_ratio": 0.3,
                "swelling_slope": draw.uniform(0.01, 0.04), "void_ratio": 1,
                "overconsolidation_ratio": draw.choice([1, 1.5, 2, 6])}
    friction = 0 if kind == "tresca" else draw.uniform(10, 38)
    has_cohesion = friction == 0 or pressure == 0 or draw.random() < 0.5
    return elastic | {"law": "mohr-coulomb", "cohesion": has_cohesion * draw.uniform(5e3, 5e4),
                      "friction_angle": f"{friction} deg",
                      "dilation_angle": f"{friction * draw.choice([1, 1, 0.5, 0])} deg"}


def random_contact(draw: random.Random, table: str, kinds: list[str]) -> Keys:
    keys: Keys = {f"{table}.contact": draw.choice(kinds)}
    if keys[f"{table}.contact"] == "coulomb":
        keys[f"{table}.friction_coefficient"] = draw.uniform(0.05, 0.5)
    return keys


def random_specimen(draw: random.Random) -> Keys:
    pressure = draw.choice([0, 5e4, 2e5])
    kind = draw.choice(["collapse", "small-strain", "large-strain", "large-strain"])
    law = random_law(draw, pressure, kind != "collapse")
    keys = {"model": "triaxial", "specimen.diameter": 0.05,
            "specimen.height": 0.05 * draw.uniform(0.5, 2.5), "initial.cell_pressure": pressure}
    keys |= {f"material.{key}": value for key, value in law.items()}
    keys |= random_contact(draw, "platens", ["rough", "rough", "coulomb"])
    if kind == "collapse":
        return keys | {"load.until": "collapse"}
    if draw.random() < 0.3:
        keys |= {"membrane.thickness": 3e-4, "membrane.youngs_modulus": 1.4e6}
    strain = draw.uniform(0.02, 0.2 if kind == "large-strain" else 0.05)
    return keys | {"kinematics": kind, "stage.0.axial_strain": strain}


def random_punch(draw: random.Random) -> Keys:
    surcharge = draw.choice([0, 2e4])
    collapses = draw.random() < 0.7
    keys: Keys = {"model": "punch", "punch.diameter": 1}
    keys |= random_contact(draw, "punch", ["smooth", "rough", "coulomb"])
    weight = draw.choice([0, 1.8e4])
    count = draw.choice([1, 1, 2])
    for i in range(count):
        layer = random_law(draw, surcharge, not collapses) | {"unit_weight": weight, "k0": 1}
        if i + 1 < count or draw.random() < 0.3:
            layer["thickness"] = draw.uniform(0.2, 1.5)
        keys |= {f"layer.{i}.{key}": value for key, value in layer.items()}
    if collapses:
        return keys | {"load.until": "collapse", "load.surcharge": surcharge}
    return keys | {"load.settlement": draw.uniform(0.002, 0.03), "load.surcharge": surcharge}


def solve(keys: Keys, seconds: float) -> tuple[Keys, float]:
    """The JSON, or only an "outcome" if there is none."""
    start = time.perf_counter()
    settings = [word for key, value in keys.items() for word in ("--set", f"{key}={value}")]
    with tempfile.NamedTemporaryFile("w", suffix=".toml") as empty:
        try:
            done = subprocess.run([str(PLATEN), "solve", empty.name, "--json", *settings],
                                  capture_output=True, text=True, timeout=seconds, check=False)
        except subprocess.TimeoutExpired:
            return {"outcome": "out of time"}, seconds
    found = json.loads(done.stdout or "{}")
    found["outcome"] = ("met" if done.returncode == 0 else "no answer" if not done.stdout
                        else "ends early" if "collapse" in found else "not met")
    return found, time.perf_counter() - start


def study(seed: int, seconds: float) -> str:
    draw = random.Random(seed)
    keys = random_punch(draw) if seed % 2 else random_specimen(draw)
    coarse, spent = solve(keys, seconds)
    line = f"{seed}: {coarse['outcome']} in {spent:.0f} s"
    if coarse["outcome"] != "met":
        return f"{line}; {' '.join(f'{key}={value}' for key, value in keys.items())}"
    fine, _ = solve(keys | {"tolerance": 2.5e-3}, 2 * seconds)
    if "results" not in fine or "collapse" in fine:
        return f"{line}; the finer one: {fine['outcome']}"
    worst = (0.0, "")
    for name, own in coarse["results"].items():
        other = fine["results"][name]
        if name.endswith("_share") or not own["error"] or other["value"] is None:
            continue
        if "load.until" not in keys or name.startswith("limit"):
            gap = abs(own["value"] - other["value"])
            worst = max(worst, (gap / (own["error"] + other["error"]), name))
    return f"{line}; gap over errors {worst[0]:.2f} in {worst[1]}" + " UNDERSTATED" * (worst[0] > 1)


def run_study(parser: argparse.ArgumentParser,
              one_case: Callable[[argparse.Namespace, int], str]) -> None:
    """Prints a line for each seed, and exits with 1 if an error is understated."""
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int)
    parser.add_argument("--seconds", type=float, default=60, help="allowed to one solve")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    is_sound = True
    with ThreadPoolExecutor(options.jobs) as pool:
        for told in pool.map(lambda seed: one_case(options, seed),
                             range(options.first, options.first + options.count)):
            print(told, flush=True)
            is_sound = is_sound and not told.endswith("UNDERSTATED")
    raise SystemExit(not is_sound)


if __name__ == "__main__":
    run_study(argparse.ArgumentParser(description=__doc__),
              lambda options, seed: study(seed, options.seconds))
