"""The commands as functions. A case is a file's path, or a dict that is shaped like the file."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from .arguments import Case, Path, as_text, as_texts, described, path_bytes, source_of
from .errors import InputError, SolveError, warn
from .results import Report, Result, Table, column_of

Assignments = Optional[Mapping[str, Any]]


def solve(case: Case, *, set: Assignments = None, out: Optional[Path] = None,
          cross_check: bool = False) -> Result:
    """Solves one specimen or punch.

    `set` changes keys, and None as a value removes one. `out` is a folder for the report and the
    fields. `cross_check` solves with the other engine too. If the tolerance is not met, the load
    not carried or the engines differ, this raises SolveError, whose `result` is the best found.
    """
    solution = _core.solve(source_of(case, set), cross_check)
    result = Result(solution)
    warnings = result.warnings
    if out is not None:
        result.write(out)
    if not solution.is_sound():
        error = SolveError("\n".join(warnings))
        error.result = result
        raise error
    warn(warnings)
    return result


def sweep(case: Case, *, set: Assignments = None, out: Optional[Path] = None, jobs: int = 0,
          fields: bool = False) -> Table:
    """Solves every case of a sweep, and returns the columns of results.csv.

    `out` keeps the cases, so that another call solves only what is missing. A case that fails
    gives a warning, and its `status` is not "ok". `jobs` is the number of processes; 0 takes every
    core.
    """
    if fields and out is None:
        raise InputError("fields= needs out=")
    columns, warnings = _core.sweep(source_of(case, set), path_bytes(out), jobs, fields)
    warn(warnings)
    return Table({name: column_of(cells) for name, cells in columns})


def check(case: Case, formula: Union[str, Callable[..., float], None] = None, *, against: str,
          values: Optional[Path] = None, fit: Union[str, Iterable[str], Mapping[str, float]] = "",
          bound: Union[str, float] = "1 %", set: Assignments = None, out: Optional[Path] = None,
          jobs: int = 0) -> Report:
    """Holds a formula, or a CSV file of `values`, against the finite-element result `against`.

    The formula is an expression, or a function whose parameters are named as the variables:
    `lambda S, nu: ...`. It is called with one case at a time, and NaN counts as a miss. `fit` names
    the coefficients to fit first, or maps them to their starting values.
    """
    starts = ",".join(as_texts(fit))
    coefficients = [start.partition("=")[0].strip() for start in starts.split(",") if start]
    answer = _core.check(source_of(case, set), "" if callable(formula) else as_text(formula),
                         described(formula, coefficients) if callable(formula) else None,
                         path_bytes(values), against, starts, as_text(bound), path_bytes(out), jobs)
    warn(answer.warnings)
    return Report(answer)


def interpret(files: Union[Path, Iterable[Path]], *more: Path, out: Optional[Path] = None,
              **options: Any) -> Report:
    """Turns lab records into E, ν, strength and cv.

    The options are the command's, with "_" for "-": `diameter="38 mm"`, `poissons_ratio=0.3`,
    `pit_depth="1.2 m"`. One that repeats takes a list, and `column` and `sign` a dict too. A test
    that is refused gives a warning and is listed in `errors`; if all are, this raises InputError.
    """
    paths = [*([files] if isinstance(files, (str, os.PathLike)) else files), *more]
    given = {name.replace("_", "-"): as_texts(value)
             for name, value in options.items() if value is not None}
    answer = _core.interpret([path_bytes(path) for path in paths], given, path_bytes(out))
    report = Report(answer)
    refusals = [f"{error.file}: {error.message}" for error in report.errors]
    if not report.tests:
        raise InputError("\n".join(refusals) or "found no file to interpret")
    warn(refusals + answer.warnings)
    return report


def analytical(name: str, /, **arguments: Union[str, ArrayLike]) -> Table:
    """Evaluates a series or a closed form that `platen analytical` lists.

    The arguments are broadcast, and each is in SI units or a text such as "6 in". The answer has
    the arguments, each result, and its error as RESULT_error.
    """
    def numbers(key: str, value: Union[str, ArrayLike]) -> Any:
        is_text = isinstance(value, str)
        return _core.parse_argument(name, key, str(value)) if is_text else np.asarray(value, float)

    arrays = np.broadcast_arrays(*[numbers(key, value) for key, value in arguments.items()])
    points = {key: array.ravel().tolist() for key, array in zip(arguments, arrays)}
    columns, warnings = _core.analytical(name, points)
    warn(warnings)
    return Table({key: np.reshape(values, arrays[0].shape) for key, values in columns})


def verify(only: Union[str, Iterable[str], None] = None, *, full: bool = False,
           out: Optional[Path] = None) -> Report:
    """Checks the solver against exact results, and judges the published formulas.

    `only` keeps the ids that start so. If a check fails, this raises SolveError, whose `result` is
    the report.
    """
    report = Report(_core.verify(as_texts(only), full, path_bytes(out)))
    if not report.passed:
        error = SolveError(repr(report))
        error.result = report
        raise error
    return report
