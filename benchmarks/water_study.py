#!/usr/bin/env python3
"""Tries the error estimates of consolidation: random cases, each against a better solution.

linear    solved without steps, against a tolerance that is 100 times tighter
stepped   the same cases in the adaptive engine's steps, against the solution without steps
soil      laws that yield or stiffen, against a quarter of the tolerance
friction  linear specimens between Coulomb platens, likewise

An error is understated if the two values differ by more than the two errors together.
"""

import argparse
import random
from collections.abc import Iterator
from typing import Any

from flow_study import Keys, random_law, run_study, solve

MODULUS, PERMEABILITY, RADIUS = 1e7, 1e-9, 0.05
TIME = 9810 * RADIUS**2 / (PERMEABILITY * MODULUS)


def random_pores(draw: random.Random, contrast: float) -> Keys:
    keys = {"youngs_modulus": MODULUS * 10 ** draw.uniform(-contrast / 3, contrast / 3),
            "poissons_ratio": draw.choice([0, 0.49, *[draw.uniform(0, 0.45)] * 6]),
            "permeability": PERMEABILITY * 10 ** draw.uniform(-contrast, contrast)}
    if draw.random() < 0.3:
        keys["horizontal_permeability"] = keys["permeability"] * 10 ** draw.uniform(-1, 2)
    if draw.random() < 0.3:
        keys |= {"biot_coefficient": draw.uniform(0.3, 1),
                 "biot_modulus": MODULUS * 10 ** draw.uniform(-0.5, 2)}
    return keys


def random_drains(draw: random.Random, faces: list[str]) -> Keys:
    return {f"drainage.{face}": "true" for face in draw.sample(faces, draw.randint(1, len(faces)))}


def random_specimen(draw: random.Random, has_soil: bool) -> Keys:
    height = 2 * RADIUS * draw.uniform(0.3, 3)
    keys = {"model": "triaxial", "specimen.diameter": 2 * RADIUS, "specimen.height": height,
            "platens.top.contact": draw.choice(["rough", "rough", "smooth"]),
            "platens.bottom.contact": draw.choice(["rough", "rough", "smooth"]),
            "probe.0.r": RADIUS * draw.random(), "probe.0.z": height * draw.random()}
    keys |= random_drains(draw, ["top", "bottom", "side"])
    material = random_pores(draw, 0)
    if has_soil:
        material = random_law(draw, 1e5, True) | {"permeability": PERMEABILITY}
    keys |= {f"material.{key}": value for key, value in material.items()}
    if not has_soil and draw.random() < 0.5:
        axial = draw.choice([("axial_stress", 1e5), ("axial_stress", 2e5), ("axial_strain", 0.01)])
        return keys | {f"load.{axial[0]}": axial[1], "load.cell_pressure": draw.choice([0, 1e5])}
    return keys | {"initial.cell_pressure": 1e5, "stage.0.cell_pressure": 1.5e5,
                   "stage.1.duration": TIME * 10 ** draw.uniform(-1, 1),
                   "stage.2.axial_strain": 0.02,
                   "stage.2.duration": TIME * 10 ** draw.uniform(-2, 1)}


def random_punch(draw: random.Random) -> Keys:
    keys: Keys = {"model": "punch", "punch.diameter": 2 * RADIUS,
                  "punch.contact": draw.choice(["smooth", "rough", "flexible"])}
    count, has_base, depth = draw.choice([1, 1, 2, 3]), draw.random() < 0.6, 0.0
    for i in range(count):
        layer = random_pores(draw, 0 if i == 0 else 3)
        if i + 1 < count or has_base:
            layer["thickness"] = RADIUS * 10 ** draw.uniform(-0.7, 0.8)
        if i + 1 < count and draw.random() < 0.2:
            layer["interface"] = "smooth"
        depth += layer.get("thickness", RADIUS)
        keys |= {f"layer.{i}.{key}": value for key, value in layer.items()}
    keys |= random_drains(draw, ["surface", "under_punch"] + ["base"] * has_base)
    keys |= {"probe.0.r": 2 * RADIUS * draw.random(), "probe.0.z": depth * draw.random()}
    if draw.random() < 0.7:
        return keys | {"load.pressure": 1e5}
    return keys | {"stage.0.pressure": 1e5, "stage.0.duration": TIME * 10 ** draw.uniform(-2, 1)}


def estimates(node: Any, path: str = "") -> Iterator[tuple[str, float, float]]:
    if isinstance(node, dict) and "error" in node:
        if node["error"] and "_share" not in path:
            yield path, node["value"], node["error"]
    elif isinstance(node, (dict, list)):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from estimates(child, f"{path}.{key}")


def study(kind: str, seed: int, seconds: float, in_steps: float) -> str:
    draw = random.Random(seed)
    is_punch = seed % 3 == 0 and kind in ("linear", "stepped")
    keys = random_punch(draw) if is_punch else random_specimen(draw, kind == "soil")
    if kind == "friction":
        for end in ("top", "bottom"):
            keys |= {f"platens.{end}.contact": "coulomb",
                     f"platens.{end}.friction_coefficient": 10 ** draw.uniform(-1.7, -0.2)}
    times = sorted(TIME * 10 ** draw.uniform(-4 if kind == "linear" else -2, 1) for _ in range(2))
    keys["time.report"] = [0, *times]
    tolerance = draw.choice([1e-3, 1e-4] if is_punch else [1e-3, 1e-4, 1e-5])
    pairs: dict[str, tuple[Keys, Keys]] = {
        "linear": ({"tolerance": tolerance}, {"tolerance": tolerance / 100}),
        "stepped": ({"engine": "adaptive", "tolerance": in_steps}, {"tolerance": in_steps / 100})}
    own, better = pairs.get(kind, ({"tolerance": in_steps}, {"tolerance": in_steps / 4}))
    coarse, spent = solve(keys | own, seconds)
    line = f"{seed}: {coarse['outcome']} in {spent:.1f} s"
    if coarse["outcome"] != "met":
        return f"{line}; {' '.join(f'{key}={value}' for key, value in (keys | own).items())}"
    fine, _ = solve(keys | better, 4 * seconds)
    if "results" not in fine or "collapse" in fine:
        return f"{line}; the better one: {fine['outcome']}"
    truths = {path: (value, error) for path, value, error in estimates(fine)}
    gaps = [(abs(value - truths[path][0]) / (error + truths[path][1]), path)
            for path, value, error in estimates(coarse) if path in truths]
    gap, path = max(gaps)
    return (f"{line}; {len(gaps)} values; gap over errors {gap:.2f} in {path[1:]}"
            + " UNDERSTATED" * (gap > 1))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("kind", choices=["linear", "stepped", "soil", "friction"])
    parser.add_argument("--tolerance", type=float, default=1e-2, help="of a solution in steps")
    run_study(parser, lambda given, seed: study(given.kind, seed, given.seconds, given.tolerance))
