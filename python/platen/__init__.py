"""Axisymmetric finite elements for triaxial and plate tests, to a stated accuracy.

Each function does what the command of its name does. Numbers are in SI units, compression is
positive, and z is the depth.

>>> import platen
>>> result = platen.solve("case.toml", set={"material.poissons_ratio": 0.4})
>>> result["eta"].value, result["eta"].error
"""

from ._core import version as __version__
from .commands import analytical, check, interpret, solve, sweep, verify
from .errors import InputError, PlatenWarning, SolveError
from .results import Estimate, Record, Report, Result, Table

__all__ = [
    "solve", "sweep", "check", "interpret", "analytical", "verify",
    "Estimate", "Record", "Report", "Result", "Table",
    "InputError", "SolveError", "PlatenWarning", "__version__",
]
