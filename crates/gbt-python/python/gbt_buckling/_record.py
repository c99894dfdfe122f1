"""A JSON object whose keys are attributes."""

import json
import keyword
from collections.abc import Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, get_args, get_origin, get_type_hints

import numpy as np


@cache
def _hints(kind: type) -> dict[str, Any]:
    return {name.removesuffix("_"): hint for name, hint in get_type_hints(kind).items()}


def _converted(value: object, hint: Any) -> Any:
    """The value, with each of its objects of the class that the annotation names."""
    inner = get_args(hint)
    if type(None) in inner:
        return _converted(value, inner[0])
    if isinstance(value, dict):
        if get_origin(hint) is Mapping:
            return Record(value, inner[1])
        return hint(value) if hint is not Any and isinstance(hint, type) else Record(value)
    if not isinstance(value, list):
        return value
    if value and all(type(item) in (int, float) for item in value):
        return np.array(value, dtype=np.float64)
    return [_converted(item, inner[0] if inner else Any) for item in value]


class Record(Mapping[str, Any]):
    """A JSON object. Its keys are attributes and items, and its lists of numbers are NumPy arrays.

    A key that is a word of Python takes an underscore as an attribute: ``class_``, ``global_``.
    """

    def __init__(self, fields: dict[str, Any], each: Any = Any) -> None:
        self._fields = fields
        self._each = each

    def __getitem__(self, key: str) -> Any:
        kind: type = type(self)
        return _converted(self._fields[key], _hints(kind).get(key, self.__dict__.get("_each", Any)))

    def __contains__(self, key: object) -> bool:
        return key in self._fields

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    # Hidden from type checkers, which would otherwise accept any name.
    if not TYPE_CHECKING:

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
        return f"{type(self).__name__}({self._fields!r})"

    def keys(self) -> list[str]:  # type: ignore[override]
        """Its keys."""
        return list(self._fields)

    def to_dict(self) -> dict[str, Any]:
        """A copy of it as plain dicts and lists, as ``--json`` prints it."""
        copy: dict[str, Any] = json.loads(json.dumps(self._fields))
        return copy
