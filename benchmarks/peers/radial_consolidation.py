#!/usr/bin/env python3
"""Consolidates Cam-clay by another method: benchmarks/peers/radial_consolidation.py [PLATEN]

A cylinder between smooth rigid platens drains at its side alone, so its fields depend on the
radius only. Here it is cut into rings, each with one stress. Darcy's law and continuity take the
pore pressure out: its slope is γw/k times the rate of w, the radial displacement less that at
constant volume. The law is written as strain in terms of stress, so there is no return mapping.
Rings and steps are of second order, and halve together for Richardson's extrapolation.
"""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
PLATEN = Path(__file__).resolve().parents[2] / "build/bin/platen"
RADIUS, START, PERMEABILITY, WATER = 0.019, 2e5, 1e-10, 9810.0
M, LAMBDA, KAPPA, NU, VOIDS = 1.2, 0.16, 0.03, 0.3, 1.0
RINGS = 64, 128, 256, 512
TOLERANCES = 1e-2, 1e-3, 1e-4
CLAY = f"""model = "triaxial"
specimen = {{ diameter = {2 * RADIUS}, height = {4 * RADIUS} }}
platens.contact = "smooth"
drainage.side = true
initial.cell_pressure = {START}
[material]
law = "cam-clay"
critical_state_ratio = {M}
compression_slope = {LAMBDA}
swelling_slope = {KAPPA}
poissons_ratio = {NU}
void_ratio = {VOIDS}
preconsolidation_pressure = {START}
permeability = {PERMEABILITY}
"""


@dataclass
class Case:
    cell: float
    shortening: float | None  # At the end; with none, the deviator stays at 0.
    end: float
    power: int  # The time is end·s^power, in even steps of s.
    times: tuple[int, ...]  # Each at a multiple of 1/16 in s.

    def text(self, tolerance: float) -> str:
        stage = (f"cell_pressure = {self.cell}" if self.shortening is None
                 else f"axial_strain = {self.shortening}\nduration = {self.end}")
        return (f"tolerance = {tolerance}\ntime.report = {list(self.times)}\n"
                f"{CLAY}[[stage]]\n{stage}\n")


CASES = {"A, consolidation": Case(3e5, None, 65536, 4, (81, 625, 2401)),
         # Alone, this time leaves a coarser grid, just as the front reaches the axis.
         "A, at one time": Case(3e5, None, 38400, 4, (150,)),
         "B, shear": Case(START, 0.05, 8000, 2, (500, 2000, 8000))}


def surface(stress: Array) -> Array:
    """p_c through a stress, which is (p, σz − (σr + σθ)/2, √3·(σr − σθ)/2)."""
    p = stress[..., 0]
    return np.asarray(p + (stress[..., 1] ** 2 + stress[..., 2] ** 2) / (M * M * p))


def strain_between(old: Array, new: Array, pc: Array) -> Array:
    """The conjugate strain, by the midpoint rule. It holds on the wet side only."""
    reached = surface(new)
    plastic = (LAMBDA - KAPPA) * np.log(np.where(reached.real >= pc, reached, pc) / pc)
    volume = KAPPA * np.log(new[..., 0] / old[..., 0]) + plastic
    p, s = (old + new)[..., :1] / 2, (old + new)[..., 1:] / 2
    shear = (new - old)[..., 1:] * KAPPA * (1 + NU) / (4.5 * (1 - 2 * NU) * p)
    shear += plastic[..., None] * 2 * p * s / (M * M * p * p - (s * s).sum(-1, keepdims=True))
    return np.asarray(np.concatenate([volume[..., None], shear], -1) / (1 + VOIDS))


def tridiagonal(below: Array, middle: Array, above: Array, right: Array) -> Array:
    a, b, c, x = below.tolist(), middle.tolist(), above.tolist(), right.tolist()
    for i in range(1, len(x)):
        factor = a[i - 1] / b[i - 1]
        b[i] -= factor * c[i - 1]
        x[i] -= factor * x[i - 1]
    x[-1] /= b[-1]
    for i in range(len(x) - 2, -1, -1):
        x[i] = (x[i] - c[i] * x[i + 1]) / b[i]
    return np.array(x)


def history(case: Case, rings: int, steps: int) -> dict[str, Array]:
    """Each result at each step. The unknowns are w outside each ring, εz, and the stresses."""
    r = RADIUS * np.sin(np.linspace(0, np.pi / 2, rings + 1))
    width, centre = np.diff(r), (r[1:] + r[:-1]) / 2
    area = 2 * centre * width / RADIUS**2
    resistance = np.diff(centre, append=RADIUS) * WATER / PERMEABILITY
    drag = 2 * r[1:] * resistance / RADIUS**2
    b = np.zeros((rings, 3, 3))  # A ring's strain, from its inner w, its outer w and εz.
    for k, sign in enumerate((1, -1)):
        radial, hoop = sign / width, -0.5 / centre
        b[:, :, k] = np.stack([radial + hoop, -(radial + hoop) / 3, (radial - hoop) / 3**0.5], 1)
    b[:, 1, 2] = 1
    work = area[:, None, None] * b.transpose(0, 2, 1)

    def at_nodes(inner: Array, outer: Array) -> Array:
        return np.asarray(outer + np.append(inner[1:], 0))

    def strain_of(x: Array) -> Array:
        own = np.stack([np.append(0, x[:-2]), x[:-1], np.full(rings, x[-1])], 1)
        return np.asarray((b @ own[..., None])[..., 0])

    stress, pc = np.tile([START, 0, 0], (rings, 1)), np.full(rings, START)
    x, last, trend = np.zeros(rings + 1), np.zeros(rings + 1), 0 * stress
    rows = [(0.0, 0.0, 0.0, case.cell - START, case.cell - START)]
    for step in range(1, steps + 1):
        s = step / steps
        # BDF2 in s; in the first step, the exact mean rate.
        per_time = steps / (case.end * case.power * s ** (case.power - 1))
        lead = 1.5 * per_time if step > 1 else steps**case.power / case.end
        lag, change, new = -0.5 * per_time * last[:-1], last.copy(), stress + trend
        if case.shortening is not None:
            change[-1] = case.shortening * s**case.power - x[-1]
        for _ in range(60):  # Newton's method, with slopes by a complex step.
            tried = strain_between(stress, new + 1e-20j * np.eye(3)[:, None], pc)
            stiffness = np.linalg.inv(1e20 * tried.imag.transpose(1, 2, 0))
            gap = (stiffness @ (strain_of(change) - tried[0].real)[..., None])[..., 0]
            force = (work @ (new + gap - [case.cell, 0, 0])[..., None])[..., 0]
            h = work @ stiffness @ b
            bands = h[1:, 1, 0], at_nodes(h[:, 0, 0], h[:, 1, 1]) + lead * drag, h[1:, 0, 1]
            misfit = at_nodes(force[:, 0], force[:, 1]) + drag * (lead * change[:-1] + lag)
            move = np.append(tridiagonal(*bands, -misfit), 0)
            if case.shortening is None:
                free = np.append(tridiagonal(*bands, -at_nodes(h[:, 0, 2], h[:, 1, 2])), 1)
                row = np.append(at_nodes(h[:, 2, 0], h[:, 2, 1]), h[:, 2, 2].sum())
                move -= free * (force[:, 2].sum() + row @ move) / (row @ free)
            gap += (stiffness @ strain_of(move)[..., None])[..., 0]
            change, new = change + move, new + gap
            if np.abs(gap).max() < 1e-9 * START:
                break
        else:
            raise RuntimeError(f"no equilibrium in step {step} of {steps}")
        if not (surface(new) < 2 * new[:, 0]).all():
            raise RuntimeError("the clay has left the wet side")
        x, last, trend, stress = x + change, change, new - stress, new
        pc = np.maximum(pc, surface(stress))
        pore = -np.cumsum((resistance * (lead * change[:-1] + lag))[::-1])[::-1]
        rows.append((x[-1], -2 * x[-2] / RADIUS, area @ stress[:, 1], pore[0], area @ pore))
    names = ("axial_strain", "volumetric_strain", "deviator_mid", "pore_pressure",
             "mean_pore_pressure")
    return dict(zip(names, np.array(rows).T))


def values(case: Case, rings: int, steps: int) -> dict[str, float]:
    curves = history(case, rings, steps)
    del curves["deviator_mid" if case.shortening is None else "axial_strain"]
    found = {f"{name} at {time} s": curve[round(steps * (time / case.end) ** (1 / case.power))]
             for name, curve in curves.items() for time in case.times}
    if case.shortening is None:
        found |= {name: curves[name][-1] for name in ("axial_strain", "volumetric_strain")}
        degree = curves["volumetric_strain"] / found["volumetric_strain"]
        for percent in 50, 90:
            near = np.argmax(degree > percent / 100) + np.arange(-2, 2)
            s = np.polyfit(degree[near] - percent / 100, near / steps, 3)[-1]
            found[f"t{percent}"] = case.end * s**case.power
    return found


def extrapolated(case: Case) -> dict[str, tuple[float, float]]:
    """The error is the last change of the extrapolation, or a quarter of the one before."""
    runs = [values(case, rings, 8 * rings) for rings in RINGS]
    found = {}
    for name in runs[0]:
        raw = np.array([run[name] for run in runs])
        better = raw[1:] + np.diff(raw) / 3
        changes = np.abs(np.diff(better))
        found[name] = better[-1], max(changes[-1], changes[-2] / 4)
    return found


def platen(program: Path, text: str) -> dict[str, dict[str, float]]:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "case.toml"
        path.write_text(text)
        output = json.loads(subprocess.check_output([program, "solve", path, "--json"]))
    return dict(output["results"]) | {f"{name} at {at['time']:g} s": result
                                      for at in output["times"]
                                      for name, result in at["results"].items()}


def main(program: Path) -> int:
    """The exit status is 1 if a gap exceeds the two errors."""
    if not program.is_file():
        sys.exit(f"{program} is not a file; build Platen, or give its path")
    greatest = 0.0
    for title, case in CASES.items():
        runs = [platen(program, case.text(tolerance)) for tolerance in TOLERANCES]
        print(f"{title}, in SI units. At each tolerance: Platen's gap, and that over both errors")
        print(" " * 53 + "".join(f"{tolerance:15.0e}" for tolerance in TOLERANCES))
        for name, (value, error) in extrapolated(case).items():
            line = f"{name:29}{value:15.9g} +- {error:.0e}"
            for run in runs:
                gap = run[name]["value"] - value
                share = abs(gap) / (run[name]["error"] + error)
                greatest = max(greatest, share)
                line += f"{gap:+10.1e}{share:5.2f}"
            print(line)
    print(f"The greatest gap is {greatest:.2f} of the two errors")
    return int(greatest > 1)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else PLATEN))
