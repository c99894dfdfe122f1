"""A model in any of its forms, as the bytes that the native module reads."""

import json
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeAlias

from ._errors import ModelError

Model: TypeAlias = Mapping[str, Any] | str | os.PathLike[str]

# One byte more than the largest file that gbt reads, so that it can tell and say so.
_MOST_BYTES = 200_000_001


def _plain(value: object) -> object:
    """NumPy's numbers and arrays, ranges and other mappings as what JSON has."""
    to_list: Callable[[], object] | None = getattr(value, "tolist", None)
    if to_list is not None:
        return to_list()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a {type(value).__name__} has no place in a model")


def as_json(value: object, field: str = "") -> str:
    try:
        return json.dumps(value, default=_plain)
    except (TypeError, ValueError, RecursionError) as error:
        raise ModelError(field, f"{error}; use only dicts, lists, text and numbers") from None


@contextmanager
def read(model: Model) -> Iterator[bytes]:
    """The model's bytes. A dict has no lines, so a refusal of one names none."""
    if isinstance(model, Mapping):
        try:
            yield as_json(model).encode()
        except ModelError as error:
            raise ModelError(error.field, error.message) from None
    elif isinstance(model, str | os.PathLike):
        with open(model, "rb") as file:
            content = file.read(_MOST_BYTES)
        yield content
    else:
        raise TypeError(f"a model is a dict or the path of a file, not a {type(model).__name__}")
