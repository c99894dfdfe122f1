"""Results, with the keys of their JSON as attributes."""

import json
import keyword
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from . import _native


def _converted(value: object) -> Any:
    if isinstance(value, dict):
        return Record(value)
    if not isinstance(value, list):
        return value
    if value and all(type(item) in (int, float) for item in value):
        return np.array(value, dtype=np.float64)
    return [_converted(item) for item in value]


class Record:
    """A JSON object. Its keys are attributes and items, and its lists of numbers are NumPy arrays.

    A key that is a word of Python takes an underscore as an attribute: ``class_``, ``global_``.
    """

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getitem__(self, key: str) -> Any:
        return _converted(self._fields[key])

    def __contains__(self, key: str) -> bool:
        return key in self._fields

    def __getattr__(self, name: str) -> Any:
        fields = self.__dict__.get("_fields", {})
        if name.removesuffix("_") not in fields:
            raise AttributeError(f"these results have no {name!r}; they have {', '.join(fields)}")
        return self[name.removesuffix("_")]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(key + "_" * keyword.iskeyword(key) for key in self._fields)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._fields == other._fields

    def __repr__(self) -> str:
        return f"Record({self._fields!r})"

    def keys(self) -> list[str]:
        """Its keys."""
        return list(self._fields)

    def to_dict(self) -> dict[str, Any]:
        """A copy of it as plain dicts and lists, as ``--json`` prints it."""
        copy: dict[str, Any] = json.loads(json.dumps(self._fields))
        return copy


@dataclass(frozen=True)
class Shape:
    """A displaced mid-surface, as triangles."""

    points: NDArray[np.float64]
    """``[x, y, z]`` of each point."""
    displacements: NDArray[np.float64]
    """The displacement of each point. In a mode the largest is 1."""
    triangles: NDArray[np.int64]
    """The three points of each triangle."""


class _Viewed(Record):
    """Results that can show themselves. Pictures come from another run, when they are asked for."""

    _OF_SECTION: ClassVar[bool]

    def __init__(self, text: str, model: bytes) -> None:
        super().__init__(json.loads(text))
        self._model = model

    @cached_property
    def _views(self) -> tuple[str, str]:
        return _native.views(self._model, self._OF_SECTION)

    def __repr__(self) -> str:
        return _native.text(json.dumps(self._fields), self._OF_SECTION).rstrip()

    def _repr_svg_(self) -> str:
        return self._views[0]

    def save_report(self, path: str | os.PathLike[str]) -> None:
        """Writes the page that ``--report`` does."""
        Path(path).write_text(self._views[1], encoding="utf-8")


class SectionResult(_Viewed):
    """What ``gbt section`` gives."""

    _OF_SECTION = True


class Result(_Viewed):
    """What ``gbt run`` gives."""

    _OF_SECTION = False

    @property
    def load_factor(self) -> float | None:
        """The lowest load factor: of the first mode, of any class on a signature curve, or of collapse."""
        classes = (self._fields.get(name) for name in ("local", "distortional", "global", "collapse"))
        found = self._fields.get("modes") or [own for own in classes if own]
        return min((own["load_factor"] for own in found if "load_factor" in own), default=None)

    @property
    def load_factors(self) -> NDArray[np.float64]:
        """That of each mode, or of each point of a signature curve or of a path; NaN where there is none."""
        path = self._fields.get("collapse", {}).get("path", [])
        found = self._fields.get("modes") or self._fields.get("curve", path)
        return np.array([own.get("load_factor") for own in found], dtype=np.float64)

    @property
    def lengths(self) -> NDArray[np.float64]:
        """The half-wavelength of each point of a signature curve."""
        return np.array([point["length"] for point in self._fields.get("curve", [])], dtype=np.float64)

    @cached_property
    def shapes(self) -> list[Shape]:
        """Each mode or critical half-wave, or the displacements: first-order, or at collapse."""
        surfaces = (
            [np.frombuffer(part, dtype=np.float64).reshape(-1, 3).copy() for part in parts]
            for parts in _native.shapes(self._model)
        )
        return [Shape(points, moves, corners.astype(np.int64)) for points, moves, corners in surfaces]
