"""Python's values as the text that the library reads."""

import inspect
import json
import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Optional, Union

import numpy as np

from . import _core
from .errors import InputError

Path = Union[str, "os.PathLike[str]"]
Case = Union[Path, Mapping[str, Any]]
Variables = dict[str, float]


def path_bytes(path: Optional[Path]) -> bytes:
    return b"" if path is None else os.fsencode(path)


def as_text(value: object) -> str:
    """As it would be typed after an option. A number keeps every digit."""
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, (list, tuple, np.ndarray)):
        return f"[{', '.join(map(as_text, value))}]"
    return "" if value is None else str(value)


def as_texts(value: object) -> list[str]:
    """For an option that may repeat. A mapping gives KEY=VALUE for each of its items."""
    if isinstance(value, Mapping):
        return [f"{key}={as_text(item)}" for key, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [as_text(item) for item in value]
    return [] if value is None else [as_text(value)]


def toml_items(table: Mapping[str, Any]) -> list[str]:
    return [f"{toml(str(key))} = {toml(item)}" for key, item in table.items() if item is not None]


def toml(value: object) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (str, os.PathLike)):
        return json.dumps(os.fspath(value), ensure_ascii=False)
    if isinstance(value, Mapping):
        return "{" + ", ".join(toml_items(value)) + "}"
    if isinstance(value, Iterable):
        return "[" + ", ".join(map(toml, value)) + "]"
    if isinstance(value, numbers.Real):
        return as_text(value)
    raise InputError(f"case: found {value!r}; expected a number, text, a list or a dict")


def source_of(case: Case, assignments: Optional[Mapping[str, Any]]) -> _core.Source:
    if isinstance(case, Mapping):
        return _core.Source(b"case", as_texts(assignments), "\n".join(toml_items(case)))
    return _core.Source(path_bytes(case), as_texts(assignments), None)


def described(function: Callable[..., float], coefficients: list[str]
              ) -> tuple[str, list[str], Callable[[Variables, Variables], float]]:
    """A function's name, the names that it must be given, and a way to call it with them."""
    parameters = inspect.signature(function).parameters.values()
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    takes_all = any(p.kind is p.VAR_KEYWORD for p in parameters)
    # A parameter with a default keeps it, unless it is fitted.
    needs = [p.name for p in named if p.default is p.empty or p.name in coefficients]
    by_place = [p.name for p in named if p.kind is p.POSITIONAL_ONLY and p.name in needs]
    defaulted = {p.name for p in named} - set(needs)

    def evaluate(variables: Variables, fitted: Variables) -> float:
        known = variables | fitted
        names = known.keys() - defaulted if takes_all else needs
        given = {name: known[name] for name in names}
        return float(function(*[given.pop(name) for name in by_place], **given))

    name = getattr(function, "__name__", "<lambda>").replace("<lambda>", "f")
    return f"{name}({', '.join(needs)})", needs + (coefficients if takes_all else []), evaluate
