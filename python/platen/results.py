"""What the functions return. Each prints as the command does, and is a table in Jupyter."""

import csv
import html
import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from .arguments import Path, path_bytes
from .errors import warn


@dataclass(frozen=True)
class Estimate:
    """A number and its absolute error. Both are NaN if it is undefined."""

    value: float
    error: float

    def __float__(self) -> float:
        return self.value

    def __repr__(self) -> str:
        if not self.error > 0:
            return "undefined" if math.isnan(self.value) else f"{self.value:.10g}"
        return f"{_core.format_to_error(self.value, self.error)} ± {_core.format_error(self.error)}"


class Record(dict[str, Any]):
    """An object of the command's JSON. Its fields are attributes too."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"no field {name!r}; the fields are {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def parse(text: str) -> Record:
    def convert(fields: dict[str, Any]) -> object:
        if fields.keys() != {"value", "error"}:
            return Record(fields)
        return Estimate(fields["value"], math.nan if fields["error"] is None else fields["error"])

    return Record(json.loads(text, object_hook=convert))


class Report(Record):
    """The answer of `check`, `interpret` or `verify`, with the fields of the command's JSON."""

    def __init__(self, answer: _core.Answer) -> None:
        super().__init__(parse(answer.json))
        self._json, self._text, self._html = answer.json, answer.text, answer.html()

    def json(self) -> str:
        """What the command prints with --json."""
        return self._json

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return self._html


class Table(dict[str, NDArray[Any]]):
    """Arrays of one shape, by name. `pandas.DataFrame` takes it if they are flat."""

    def _repr_html_(self, most_rows: int = 20) -> str:
        def row(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(c)}</{tag}>" for c in cells) + "</tr>\n"

        count = max((column.size for column in self.values()), default=0)
        rows = [row("th", list(self))]
        for i in range(min(count, most_rows)):
            cells = [column.flat[i] for column in self.values()]
            rows.append(row("td", [f"{c:.7g}" if isinstance(c, float) else c for c in cells]))
        note = f"<p>The first {most_rows} of {count} rows.</p>" if count > most_rows else ""
        return f"<table>\n{''.join(rows)}</table>{note}"


def column_of(cells: list[Any]) -> NDArray[Any]:
    return np.array(cells, dtype=object if any(isinstance(c, str) for c in cells) else float)


class Result(Mapping[str, Estimate]):
    """A solved case: `result["eta"]`, `result["probe.0.sigma_z"]`, `result["stage.1.deviator"]`."""

    def __init__(self, solution: _core.Solution) -> None:
        self._solution = solution
        self._results = {name: Estimate(value, error) for name, value, error in solution.results()}

    def __getitem__(self, name: str) -> Estimate:
        if name not in self._results:
            raise KeyError(f"no result {name!r}; the results are {', '.join(self)}")
        return self._results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def accurate(self) -> bool:
        """Whether the tolerance was met, and the whole load carried."""
        return self._solution.is_accurate()

    @property
    def warnings(self) -> list[str]:
        return self._solution.warnings()

    @cached_property
    def data(self) -> Record:
        """The fields of result.json: `input`, `probes`, `stages`, `tractions`, `mesh`..."""
        return parse(self.json())

    @property
    def record(self) -> Table:
        """The columns of a load path's record.csv; none without a path."""
        rows = csv.reader(self._solution.record_csv().splitlines())
        return Table({name: column_of(cells if cells[0][0].isalpha() else list(map(float, cells)))
                      for name, *cells in zip(*rows)})

    def field(self, r: ArrayLike, z: ArrayLike, report: Optional[int] = None) -> Table:
        """u_r, u_z, sigma_r, sigma_theta, sigma_z and tau_rz at points, which are broadcast.

        The first call solves again, until the whole field has a probe's accuracy. Outside the
        body and in a pit the values are NaN, as are the stresses on a singular edge. On an
        interface they are those of the layer above.

        With water there is pore_pressure too. `report` picks one of the case's times, from 0, in
        place of the final state.
        """
        radii, depths = np.broadcast_arrays(np.asarray(r, float), np.asarray(z, float))
        known = len(self.warnings)
        columns = self._solution.field(radii.ravel().tolist(), depths.ravel().tolist(), report)
        warn(self.warnings[known:])
        return Table({name: np.reshape(values, radii.shape) for name, values in columns})

    def write(self, out: Path, revolve: bool = False) -> None:
        """Writes what `platen solve -o` does: result.json, report.html, fields and profiles."""
        known = len(self.warnings)
        self._solution.write(path_bytes(out), revolve)
        warn(self.warnings[known:])

    def json(self) -> str:
        """What the command prints with --json."""
        return self._solution.answer().json

    def __repr__(self) -> str:
        return self._solution.answer().text

    def _repr_html_(self) -> str:
        return self._solution.answer().html()
