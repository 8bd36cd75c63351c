"""Holds Filon's series against finite elements, and draws where they part.

    python3 check_series.py [PICTURE.png]

Filon holds only the rim of each end. A rough platen holds all of it, and restrains less.
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import platen

RADIUS = 0.019
MODULUS = 50e6
STRESS = 300e3
SPECIMEN = {
    "model": "triaxial",
    "specimen": {"diameter": 2 * RADIUS, "height": 4 * RADIUS},
    "material": {"youngs_modulus": MODULUS, "poissons_ratio": 0.3},
    "platens": {"contact": "rough"},
    "load": {"axial_stress": STRESS},
}
RATIOS = [0.2, 0.3, 0.4]
SWEEP = SPECIMEN | {"sweep": {"material.poissons_ratio": RATIOS,
                              "specimen.height": 2 * RADIUS * np.linspace(1, 4, 13)}}


def filon_eta(S: float, nu: float) -> float:
    return float(platen.analytical("filon-eta", S=S, nu=nu)["eta"])


print(platen.check(SWEEP, filon_eta, against="eta"))

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4.2), layout="constrained")
table = platen.sweep(SWEEP)
for ratio in RATIOS:
    rows = table["material.poissons_ratio"] == ratio
    slenderness = table["specimen.height"][rows] / (2 * RADIUS)
    line, = left.plot(slenderness, table["eta"][rows], "o-", label=f"ν = {ratio}")
    series = platen.analytical("filon-eta", S=slenderness, nu=ratio)
    left.plot(slenderness, series["eta"], "--", color=line.get_color())
left.set(xlabel="height over diameter", ylabel="η = true E / apparent E")
left.legend(title="FE; Filon dashed")

depths = np.linspace(0, 4, 81)
bulge = platen.solve(SPECIMEN).field(RADIUS, RADIUS * depths)["u_r"]
series = platen.analytical("filon", S=2, nu=0.3, r=1, z=depths[1:-1])
right.plot(1e6 * bulge, 1e3 * RADIUS * depths, label="FE")
right.plot(1e6 * series["u_r"] * STRESS * RADIUS / MODULUS, 1e3 * RADIUS * series["z"], "--",
           label="Filon")
right.set(xlabel="bulge of the side (µm)", ylabel="depth (mm)", title="S = 2, ν = 0.3")
right.invert_yaxis()
right.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "series.png", dpi=110)
