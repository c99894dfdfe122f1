"""The results of a run and of a section, and what is derived from them."""

import html
import json
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._record import Record
from .types import Check, RunKeys, SectionKeys

_COLOURS = {"Passes": "#1a7f37", "Fails": "#b42318"}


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


class SectionResult(_Viewed, SectionKeys):
    """What ``gbt section`` gives."""

    _OF_SECTION = True


class Result(_Viewed, RunKeys):
    """What ``gbt run`` gives."""

    _OF_SECTION = False

    @property
    def verdict(self) -> str | None:
        """``"Passes"``, ``"Fails"`` or ``"No verdict"``; ``None`` if the model asks for no design."""
        found = _native.verdict(json.dumps(self._fields))
        return found[0] if found else None

    @property
    def checks(self) -> list[Check]:
        """Every check of the design, the worst first."""
        design = self._fields.get("design", {})
        found = [*design.get("checks", {}).values(), *design.get("further_checks", [])]
        return [Check(own) for own in sorted(found, key=lambda own: -own["utilisation"])]

    def _repr_html_(self) -> str:
        parts = [f"<p>Warning: {html.escape(text)}</p>" for text in self._fields["warnings"]]
        if found := _native.verdict(json.dumps(self._fields)):
            word, reason = found
            style = f"color: white; background: {_COLOURS.get(word, '#8a5a00')}; padding: 0.2em 0.6em"
            parts.insert(0, f'<p><strong style="{style}">{word}</strong> {html.escape(reason)}</p>')
        text = f"<details><summary>As text</summary><pre>{html.escape(repr(self))}</pre></details>"
        return "\n".join([*parts, self._repr_svg_(), text])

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
