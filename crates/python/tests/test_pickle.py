"""Results travel between processes and releases."""

import pickle
import re
from pathlib import Path

import pytest
import sympy
from dask.distributed import Client, LocalCluster
from joblib import Parallel, delayed

import bivsolve
from bivsolve import arrange, intersect, maximize, real_roots, solve, topology

HERE = Path(__file__).parent
FACTS = {
    bivsolve.Answer: "variables read_as notes is_finite components formula dimension truth "
    "witness free cases",
    bivsolve.Optimum: "variables status value points has_all_points notes",
    bivsolve.Topology: "variables components isolated_points unbounded_ends regions points",
    bivsolve.Arrangement: "variables vertices edges faces",
    bivsolve.Intersections: "points overlaps notes",
}
P, X = sympy.Symbol("a length", positive=True), sympy.Symbol("x")


def results():
    """`version1.pickle` holds these, and is never written again."""
    plastic = real_roots("x^3 - x - 1")[0]
    return {
        "points": solve([P**2 - 2, X - plastic * P], where="x < k", parameters={"k": 2.5}),
        "set": solve("x^2 + y^2 < 4, x y >= 1"),
        "sentence": solve("forall x: x^2 > 0"),
        "cases": solve(X**2 - P, free=P),
        "optimum": maximize(P * X, P**2 + X**2 <= 1),
        "curve": topology("y^2 = x^2 (x + 1)"),
        "cells": arrange(["x^2 + y^2 = 4", X - 1]),
        "paths": intersect([(0, 0), (1, 2.5), (2, 0)], "M0 1 H3 V0", close=True),
    }


def facts(result):
    return {name: getattr(result, name) for name in FACTS[type(result)].split()}


def test_loading_solves_nothing(monkeypatch):
    made = results()
    stored = pickle.dumps(made)
    assert not re.search(rb"bivsolve\._", stored)
    for kind in FACTS:
        monkeypatch.setattr(kind, "_solve", None)
    for name, loaded in pickle.loads(pickle.dumps(pickle.loads(stored))).items():
        assert loaded == made[name] and hash(loaded) == hash(made[name])
        assert (facts(loaded), repr(loaded)) == (facts(made[name]), repr(made[name]))


def test_version_1_stays_readable():
    old, new = pickle.loads((HERE / "version1.pickle").read_bytes()), results()
    assert list(old["points"]) == list(new["points"])
    assert (P**2).subs(dict(old["points"][0])) == 2
    assert len(old["set"].components) == 2 and (1, 1) in old["set"] and (0, 0) not in old["set"]
    assert old["set"].to_sympy().subs({"x": 1, "y": 1})
    assert (old["sentence"].truth, old["sentence"].witness) == (False, {"x": 0})
    assert [case.count for case in old["cases"].cases if case.to_sympy().subs(P, 1)] == [2]
    assert (old["optimum"].value, old["optimum"].points) == (0.5, new["optimum"].points)
    assert facts(old["curve"]) == facts(new["curve"]) and old["curve"].polylines()
    assert old["cells"].locate(0, 0).signs == (-1, -1) and len(old["cells"].faces) == 4
    assert old["paths"].points == new["paths"].points
    for name in ("points", "set", "optimum", "curve", "cells", "paths"):
        assert old[name].svg() == new[name].svg()


def test_a_later_version_is_refused():
    for result in (solve("x = 1"), solve("x = k", free="k").cases[0]):
        with pytest.raises(ValueError, match="version 2"):
            result.__setstate__(result.__getstate__() | {"version": 2})


def test_the_sweep_of_the_docs_runs_on_a_cluster():
    page = (HERE.parents[2] / "docs/python.md").read_text()
    (sweep,) = re.findall(r"```python\n(from dask.*?)```", page, re.DOTALL)
    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, scheduler_kwargs=scheduler, **local) as cluster:
        names = {"bivsolve": bivsolve, "address": cluster.scheduler_address}
        exec(sweep, names)
        with Client(cluster) as client:
            assert client.submit(lambda own: own, made := results()).result() == made
    answers, crossings = names["answers"], names["crossings"]
    assert [len(answer) for answer in answers] == [0, 2, 4, 4, 4, 4, 4, 4]
    assert answers == [crossings(radius) for radius in range(1, 9)]
    assert answers == Parallel(n_jobs=2)(delayed(crossings)(radius) for radius in range(1, 9))
