"""The installed package, as its users call it. GBT names the program."""

import json
import multiprocessing
import os
import pickle
import re
import runpy
import signal
import subprocess
import sys
import threading
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import gbt_buckling as gbt

ROOT = Path(__file__).parents[3]
GIRDER = json.loads((ROOT / "models/plate-girder.json").read_text())


@pytest.mark.parametrize("name", ["plate-girder", "floor-beam", "stud-signature", "channel-first-order"])
def test_a_run_prints_what_the_program_does(name):
    path = ROOT / f"models/{name}.json"
    printed = subprocess.run(
        [os.environ["GBT"], "run", path, "--reentrant"], capture_output=True, text=True, check=True
    )
    assert repr(gbt.run(path)) == printed.stdout.rstrip()


def test_keys_are_attributes_and_numbers_are_arrays():
    result = gbt.run({**GIRDER, "length": np.int64(4000), "analysis": {"classes": True}})
    mode = result.modes[0]
    assert result.load_factor == mode.load_factor == result.local.load_factor == result.load_factors[0]
    assert mode.class_ == mode["class"] == "local"
    assert result.global_.load_factor > result.load_factor
    assert mode.leading_modes[0].amplitude.shape == mode.x.shape
    with pytest.raises(AttributeError, match="modes"):
        _ = result.nodes


def test_a_signature_curve_is_two_arrays():
    result = gbt.run(str(ROOT / "models/stud-signature.json"))
    assert np.all(np.diff(result.lengths) > 0)
    near = np.abs(np.log(result.lengths / result.local.length)).argmin()
    assert result.load_factors[near] == pytest.approx(result.local.load_factor, rel=0.02)


def test_a_shape_covers_the_walls_but_not_the_holes():
    hole = {"shape": "rectangle", "x": 1000, "at": "mid", "height": 200, "length": 300}
    shape = gbt.run({**GIRDER, "holes": [hole]}).shapes[0]
    a, b, c = shape.points[shape.triangles].transpose(1, 0, 2)
    area = np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2
    assert area == pytest.approx(4000 * 700 - 200 * 300, rel=2e-3)
    assert np.linalg.norm(shape.displacements[shape.triangles], axis=2).max() == pytest.approx(1, abs=0.05)


def test_results_draw_themselves_and_can_be_pickled(tmp_path):
    for result in gbt.run(GIRDER), gbt.section(GIRDER):
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result
        assert ET.fromstring(copy._repr_svg_()).tag.endswith("svg")
        copy.save_report(tmp_path / "report.html")
        assert GIRDER["title"] in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert gbt.section(GIRDER).properties.A == pytest.approx(400 * 3 + 2 * 150 * 8)


def test_a_sweep_fills_a_data_frame():
    vary = {"section.tw": np.array([3, 4, -1]), ("length", "loads[0].x"): [(3000, 1500), (4000, 2000)]}
    frame = pd.DataFrame(gbt.sweep(GIRDER, vary, threads=2))
    assert list(frame["length"]) == [3000, 4000] * 3
    assert frame["load_factor"][1] == pytest.approx(gbt.run(GIRDER).load_factor, rel=1e-6)
    assert list(frame["error"].notna()) == [False] * 4 + [True] * 2


def test_a_refusal_names_the_field_and_the_cure():
    with pytest.raises(gbt.ModelError, match="top") as caught:
        gbt.run({**GIRDER, "loads": [{"type": "line", "at": "tpo", "qz": -1}]})
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.field, copy.line) == ("loads[0].at", None)
    with pytest.raises(gbt.AnalysisError, match="buckles"):
        gbt.run({**GIRDER, "loads": [*GIRDER["loads"], {"type": "compression", "P": 1e7, "permanent": True}]})


def test_no_odd_input_ends_the_interpreter():
    circular, deep = {}, []
    circular["section"] = circular
    for _ in range(100_000):
        deep = [deep]
    values = [float("nan"), float("inf"), 10**400, -1, "\ud800", None, object(), b"1", circular, deep, 1e-300]
    for value in values:
        with pytest.raises(gbt.ModelError):
            gbt.run({**GIRDER, "length": value})
    for vary in (
        {"lenght": [1]},
        {"length": []},
        {"length": "3000"},
        {("length", "title"): [1]},
        {"length": iter(int, 1)},
    ):
        with pytest.raises(gbt.ModelError):
            gbt.sweep(GIRDER, vary)
    with pytest.raises(TypeError):
        gbt.run(3)


def test_other_threads_run_during_a_run():
    ticks, worker = 0, threading.Thread(target=gbt.run, args=[ROOT / "models/punched-stud.json"])
    worker.start()
    while worker.is_alive():
        worker.join(0.001)
        ticks += 1
    assert ticks > 20


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_stops_a_sweep():
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        gbt.sweep(GIRDER, {"length": range(3000, 4000), "section.h": range(300, 900)})


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_a_forked_process_can_run_too():
    here = gbt.run(GIRDER)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(gbt.run, [GIRDER]).get(120) == here


def test_the_example_finds_a_lighter_girder_that_passes():
    example = runpy.run_path(str(ROOT / "crates/gbt-python/examples/lightest_girder.py"))
    best = example["lightest"]()
    assert 0.97 < example["utilisation"](*best) <= 1
    assert example["area"](*best) < 0.85 * example["area"](*example["START"])


def test_the_manual_runs(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.json").write_text((ROOT / "models/floor-beam.json").read_text())
    for page in "README.md", "docs/python.md":
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
        assert blocks
        exec("\n".join(blocks), {})


def test_a_collapse_has_its_path_and_its_shape():
    result = gbt.run(ROOT / "models/beam-collapse.json")
    assert result.load_factor == result.collapse.load_factor == result.load_factors.max()
    assert len(result.shapes) == 1


def test_a_section_by_name_and_a_warning():
    assert gbt.section("IPE 300").properties.A == pytest.approx(5381, rel=0.002)
    with pytest.warns(gbt.ModelWarning, match="the mesh is the model's own"):
        gbt.run({**json.loads((ROOT / "models/plate-girder.json").read_text()), "mesh": {"strips": 4}})
