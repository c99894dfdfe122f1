"""The types of the results, beside the keys that the results really have."""

import json
import subprocess
import sys
import warnings
from pathlib import Path
from typing import get_type_hints

import pandas as pd
import pytest

import gbt_buckling as gbt

MODELS = Path(__file__).parents[3] / "models"
NAMES = "floor-beam crane-girder stud-signature channel-first-order joist-vibration beam-collapse stud-jamb"


def untyped(value, path):
    """The paths of the keys that no annotation names."""
    if isinstance(value, list):
        return {own for item in value for own in untyped(item, path)}
    if not isinstance(value, gbt.Record):
        return set()
    known = {name.removesuffix("_") for name in (*get_type_hints(type(value)), *dir(type(value)))}
    is_by_name = path.endswith((".parts", ".combinations", ".largest"))
    missing = {f"{path}.{key}" for key in value if key not in known and not is_by_name}
    return missing.union(*(untyped(value[key], f"{path}.{key}") for key in value))


@pytest.mark.parametrize("name", NAMES.split())
def test_every_key_has_a_type(name):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gbt.ModelWarning)
        assert untyped(gbt.run(MODELS / f"{name}.json"), "") == set()


def test_every_key_of_a_section_and_of_an_envelope_has_a_type():
    crane = json.loads((MODELS / "crane-girder.json").read_text())
    crane.pop("design", None)
    assert untyped(gbt.run({**crane, "analysis": {"type": "static"}}), "") == set()
    assert untyped(gbt.section("IPE 300"), "") == set()


def test_a_type_checker_catches_a_misspelt_attribute(tmp_path):
    lines = [
        "import gbt_buckling as gbt",
        "result = gbt.run('beam.json')",
        "share: float = result.modes[0].participation.local + gbt.section('IPE 300').properties.Iy",
        "result.modes[0].load_facter",
        "result.desing",
    ]
    (tmp_path / "job.py").write_text("\n".join(lines))
    found = subprocess.run(
        [sys.executable, "-m", "mypy", "job.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert [line.split(":")[1] for line in found.stdout.splitlines() if ": error:" in line] == ["4", "5"]


def test_modes_and_checks_fill_data_frames_and_a_notebook_shows_the_verdict():
    result = gbt.run(MODELS / "floor-beam.json")
    assert isinstance(result.modes[0], gbt.types.Mode)
    assert list(pd.DataFrame(result.modes)["load_factor"]) == list(result.load_factors)
    checks = pd.DataFrame(result.checks)
    assert (checks["key"][0], checks["utilisation"][0]) == (
        result.design.governing,
        result.design.utilisation,
    )
    assert result.loads.values[0].key == "qz"
    assert result.verdict == "Passes"
    assert ">Passes</strong> With utilisation" in result._repr_html_()
    assert gbt.run(MODELS / "plate-girder.json").verdict is None
