#!/usr/bin/env python3
"""Writes the synthetic records in this folder. They come from closed forms, not from Platen."""

import cmath
import math
import random
from pathlib import Path

FOLDER = Path(__file__).parent


def sand_test(name: str, cell: float, noise: random.Random) -> list[str]:
    """Duncan and Chang's hyperbola with two loops of a power law, in kPa, between smooth platens.

    K = 600, n = 0.5, Rf = 0.85 and φ = 36°; in the loops E = 150 MPa (p/100 kPa)^0.45 and ν = 0.2.
    """
    sine = math.sin(math.radians(36))
    peak = 2 * cell * sine / (1 - sine)
    initial = 600 * 100 * math.sqrt(cell / 100)
    rows: list[str] = []
    deviator = axial = radial = 0.0

    def log() -> None:
        rows.append(f"{name},{100 * axial + noise.gauss(0, 2e-4):.4f},"
                    f"{100 * radial + noise.gauss(0, 2e-4):.4f},"
                    f"{deviator + noise.gauss(0, 0.2):.1f},{cell:.0f}")

    def hyperbola(load: float) -> float:
        return load / initial / (1 - 0.85 * load / peak)

    def elastic(load: float) -> float:
        return 300 / 150e3 / 0.55 * math.pow((cell + load / 3) / 100, 0.55)

    log()
    for step in range(1, 41):
        load = peak * step / 40
        change = hyperbola(load) - hyperbola(deviator)
        deviator, axial = load, axial + change
        radial -= (0.2 + 0.45 * (step / 40) ** 2) * change
        log()
        if step in (18, 30):
            for share in [*range(19, 2, -1), *range(4, 21)]:
                change = elastic(load * share / 20) - elastic(deviator)
                deviator, axial, radial = load * share / 20, axial + change, radial - 0.2 * change
                log()
    for _ in range(8):
        deviator, axial, radial = 0.99 * deviator, axial + 0.004, radial - 0.0026
        log()
    return rows


def sand() -> list[str]:
    noise = random.Random(1)
    lines = ["# Synthetic drained tests on a sand; see make_records.py",
             "# Diameter: 38 mm", "# Height: 76 mm", "# Platens: smooth",
             "Test,Axial strain (%),Radial strain (%),Deviator (kPa),Cell pressure (kPa)"]
    for name, cell in (("S1", 50), ("S2", 100), ("S3", 200)):
        lines += sand_test(name, cell, noise)
    return lines


def rock() -> list[str]:
    """A rig's own headings. The readings give ν = 0.25, and E = 20 GPa but 30 GPa in the loop."""
    noise = random.Random(2)
    area = math.pi * 25**2
    lines = ["Synthetic unconfined test; see make_records.py", "t;CH1;CH2;CH3", "s;kN;mm;mm"]
    stress = strain = highest = 0.0
    for time, target in enumerate([*range(0, 41), *range(39, 9, -1), *range(11, 71)]):
        strain += (target - stress) / (20e3 if target > highest else 30e3)
        stress, highest = target, max(highest, target)
        cells = (f"{time};{stress * area / 1e3 + noise.gauss(0, 0.02):.2f};"
                 f"{-100 * strain + noise.gauss(0, 2e-4):.4f};"
                 f"{0.25 * 50 * strain + noise.gauss(0, 1e-4):.4f}")
        lines.append(cells.replace(".", ","))
    return lines


def road_plate() -> list[str]:
    """Parabolas with Ev1 = 225/(8 - 0.5 * 6) = 45 MPa and Ev2 = 225/(3 - 0.5 * 1.5) = 100 MPa."""
    steps = [(p, 8 * p - 6 * p * p) for p in (0, 0.08, 0.16, 0.25, 0.33, 0.42, 0.5)]
    steps += [(0.25, 2.24), (0.125, 1.95)]
    steps += [(p, 1.45 + 3 * p - 1.5 * p * p) for p in (0, 0.08, 0.16, 0.25, 0.33, 0.42)]
    return ["# A synthetic test in the sequence of DIN 18134; see make_records.py",
            "# Plate diameter: 300 mm", "Pressure (MN/m2),Settlement (mm)",
            *(f"{p:.3f},{s:.2f}" for p, s in steps)]


def in_situ() -> list[str]:
    """Sneddon's punch on E = 12 MPa and ν = 0.35, with a sensor 300 mm out and 300 mm deep.

    The soil's spring is 40 kPa/mm. The sensor first yields by 0.15 mm, and is then pushed back.
    """
    ratio, rho, zeta = 0.35, 2.0, 2.0
    slant = complex(zeta, -1)
    root = cmath.sqrt(slant**2 + rho**2)
    j10, j20 = (1 / root).imag, (slant / root**3).imag
    j01, j11 = ((root - slant) / rho).imag, ((1 - slant / root) / rho).imag
    spread = (1 - 2 * ratio) * j01 - zeta * j11
    stress = ((1 + 2 * ratio) * j10 - zeta * j20) / 2 - ratio * j10 - spread / (2 * rho)
    lines = ["# A synthetic plate test with a radial stress sensor; see make_records.py",
             "# Plate diameter: 300 mm",
             "Pressure (kPa),Settlement (mm),Sensor stress (kPa),Sensor displacement (mm)"]
    for pressure in (100, 200, 300):
        scale = pressure * 150 / 12e3
        free = -(1 + ratio) * spread / 2 * scale
        for held in (0.15, 0.0):
            lines.append(f"{pressure},{math.pi / 2 * (1 - ratio**2) * scale:.3f},"
                         f"{stress * pressure - 40 * (held - free):.2f},{held}")
    return lines


def whole_log() -> list[str]:
    """A clay from saturation to failure. Undrained, Ei = 30 MPa and q_ult = 130 kPa."""
    noise = random.Random(11)
    lines = ["# A synthetic log of a consolidated undrained test; see make_records.py",
             "# Initial diameter: 50 mm", "# Initial height: 100 mm",
             "Load (N),Displacement (mm),Volume change (cm3),"
             "Cell pressure (kPa),Pore pressure (kPa)"]

    def log(force: float, travel: float, volume: float, cell: float, pore: float) -> None:
        lines.append(f"{force + noise.gauss(0, 0.2):.1f},{travel + noise.gauss(0, 5e-4):.3f},"
                     f"{volume + noise.gauss(0, 0.004):.2f},{cell + noise.gauss(0, 0.2):.1f},"
                     f"{pore + noise.gauss(0, 0.2):.1f}")

    for row in range(60):
        back = 7.5 * max(row - 19, 0)
        log(0, 2, 0, back + 10, back)
    for row in range(71):
        degree = 1 - math.exp(-row / 10)
        log(0, 2 + 1.5 * degree, 8.7 * degree, 450, 440 - 140 * degree)
    height, volume = 98.5, math.pi * 25**2 * 100 - 8700
    for row in range(161):
        strain = 0.1 * (row / 160)**1.5
        deviator = strain / (1 / 30e3 + strain / 130)
        log(deviator * volume / height / (1 - strain) / 1000, strain * height, 8.7, 450,
            300 + 0.7 * deviator)
    return lines


def layer_degree(factor: float) -> float:
    """Terzaghi's degree of consolidation, with the time factor on the drainage path."""
    if factor < 0.05:
        return 2 * math.sqrt(factor / math.pi)
    roots = [math.pi * (m + 0.5) for m in range(10)]
    return 1 - sum(2 / root**2 * math.exp(-root**2 * factor) for root in roots)


def oedometer() -> list[str]:
    """A clay with e0 = 1.1, Cc = 0.45 above 50 kPa, Cs = 0.06 and cv = 1.5 m²/year.

    Of each step, 4 % comes at once, and 4 % more for each tenfold time after primary consolidation.
    Unloading is read only at its ends.
    """
    noise = random.Random(18)
    minutes = (0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440)
    lines = ["# A synthetic oedometer test; see make_records.py", "# Height: 20 mm",
             "# Initial void ratio: 1.1", "# Drains: top and bottom",
             "Time (min),Vertical stress (kPa),Settlement (mm)", "0,12.5,0.000"]
    settlement, stress = 0.0, 12.5
    for load in (25, 50, 100, 200, 400, 100, 25):
        index = 0.45 if load > stress >= 50 else 0.06
        step = 20 * index / 2.1 * math.log10(load / stress)
        path = (20 - settlement - step / 2) / 2
        factors = [1.5e6 / 525960 * time / path**2 for time in minutes]
        shares = [0.04 + layer_degree(t) + 0.04 * math.log10(1 + t) for t in factors]
        for time, share in zip(minutes, shares):
            if load > stress or time == minutes[-1]:
                reading = settlement + step * share / shares[-1] + noise.gauss(0, 5e-4)
                lines.append(f"{time},{load},{reading:.3f}")
        settlement, stress = settlement + step, load
    return lines


def consolidation() -> list[str]:
    """A side drain and smooth platens, with K = 5 MPa, ν = 0.3 and k = 1e-10 m/s.

    The curve is that of coupled theory, by Talbot's inversion of its Laplace transform.
    """
    noise = random.Random(19)
    ratio, bulk, radius = 0.3, 5e6, 0.025
    stiffer = 3 * (1 - ratio) / (1 + ratio)

    def transform(s: complex) -> complex:
        # The pore pressure is M·e plus a uniform part, which the mean stress fixes: with the mean
        # m of I0(r√s)/I0(√s), U = m/(M/K + (1 − M/K)·m)/s. m is a continued fraction.
        tail = 0j
        for order in range(400, 1, -1):
            tail = s / (2 * order + tail)
        mean = 2 / (2 + tail)
        return mean / (stiffer + (1 - stiffer) * mean) / s

    def degree(factor: float) -> float:
        scale = 8 / factor
        total = math.exp(8) * transform(scale).real / 2
        for angle in (math.pi * k / 20 for k in range(1, 20)):
            cotangent = 1 / math.tan(angle)
            s = scale * angle * complex(cotangent, 1)
            slope = complex(1, angle + (angle * cotangent - 1) * cotangent)
            total += (cmath.exp(s * factor) * transform(s) * slope).real
        return scale / 20 * total

    lines = ["# A synthetic isotropic consolidation; see make_records.py", "# Diameter: 50 mm",
             "# Height: 100 mm", "# Platens: smooth",
             "Time (min),Cell pressure (kPa),Back pressure (kPa),Volume change (cm3)",
             "0,350,300,0.000"]
    for time in (0.25 * 1.3**k for k in range(34)):
        volume = 196.35 * 5e4 / bulk * degree(1e-10 * stiffer * bulk / 9810 * 60 * time / radius**2)
        lines.append(f"{time:.3f},400,300,{volume + noise.gauss(0, 0.003):.3f}")
    return lines


if __name__ == "__main__":
    for file, make in (("sand.csv", sand), ("rock.csv", rock), ("road-plate.csv", road_plate),
                       ("in-situ.csv", in_situ), ("whole-log.csv", whole_log),
                       ("oedometer.csv", oedometer), ("consolidation.csv", consolidation)):
        (FOLDER / file).write_text("\n".join(make()) + "\n", encoding="utf-8")
