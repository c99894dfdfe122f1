"""Buckling of thin-walled members by Generalized Beam Theory.

A model is the JSON that the ``gbt`` program reads, as a dict or as the path of a file.
"""

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from . import _native, types
from ._errors import AnalysisError, Error, ModelError, ModelWarning
from ._model import Model, as_json, read
from ._record import Record
from ._results import Result, SectionResult, Shape

__all__ = [
    "AnalysisError",
    "Error",
    "Model",
    "ModelError",
    "ModelWarning",
    "Record",
    "Result",
    "SectionResult",
    "Shape",
    "run",
    "section",
    "sweep",
    "types",
]
__version__ = _native.VERSION

# One more than a sweep may have, so that an endless iterator is refused.
_MOST_VALUES = 1_000_001
_MOST_THREADS = 1024


def _warn(result: Record) -> None:
    for text in result["warnings"]:
        warnings.warn(text, ModelWarning, stacklevel=3)


def run(model: Model) -> Result:
    """Runs the model's analysis. Each of its warnings is a ``ModelWarning`` too."""
    with read(model) as content:
        result = Result(_native.run(content), content)
    _warn(result)
    return result


def _is_name(text: str) -> bool:
    return not (os.path.exists(text) or os.path.dirname(text) or text.lower().endswith((".json", ".mat")))


def section(model: Model, *, units: str = "N, mm") -> SectionResult:
    """The properties and deformation modes of the section at x = 0.

    The name of a section, such as ``"IPE 300"``, serves for a model; it is of steel, in these ``units``.
    """
    if isinstance(model, str) and _is_name(model):
        model = {"units": units, "material": "steel", "section": model}
    with read(model) as content:
        result = SectionResult(_native.section(content), content)
    _warn(result)
    return result


def _axis(fields: str | tuple[str, ...], values: Iterable[Any]) -> list[tuple[str, str]]:
    """The fields that vary together, each with its values as JSON."""
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise ModelError(str(fields), "give the values as a list")
    listed = list(islice(values, _MOST_VALUES))
    if isinstance(fields, str):
        return [(fields, as_json(listed, fields))]
    if any(not hasattr(own, "__len__") or len(own) != len(fields) for own in listed):
        raise ModelError(str(fields), f"give {len(fields)} values for each run")
    return [(field, as_json([own[index] for own in listed], field)) for index, field in enumerate(fields)]


def sweep(
    model: Model, vary: Mapping[Any, Iterable[Any]], *, threads: int | None = None
) -> list[dict[str, Any]]:
    """Runs every combination of the values, and returns a row for each, ready for ``pandas.DataFrame``.

    A key of ``vary`` is a path such as ``"section.h"``, or a tuple of paths that change together, whose
    values are then tuples. A run that fails has its reason in the column ``error``. The default is one
    thread for each core.
    """
    if threads is not None and not 1 <= threads <= _MOST_THREADS:
        raise ValueError(f"threads is {threads}; give a number from 1 to {_MOST_THREADS}")
    axes = [_axis(fields, values) for fields, values in vary.items()]
    with read(model) as content:
        rows: list[dict[str, Any]] = json.loads(_native.sweep(content, axes, threads or 0))
    return rows
