"""Plans: every schedule is checked again from the files, without the library's routing."""

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import prefmoead as pm
from prefmoead.planning.request import Request
from prefmoead.planning.scenario import read_scenario

from .support import run

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
LIMITS = {"initial_level": 200, "min_level": 190, "max_level": 212, "max_release": 3000}
ACRE_FEET = 43_560  # cubic feet


@pytest.fixture
def example(checkout):
    return {"inflow": checkout / "examples/inflow.csv", "storage": checkout / "examples/storage.csv", **LIMITS}


def check(front, schedules, options, volume_unit, curve=None, outlet=None):
    """The water balance and every limit, to a millionth."""
    for (number, rows), summary in zip(schedules.groupby("plan"), front.itertuples(), strict=True):
        numeric = pd.api.types.is_numeric_dtype(rows.time)
        hours = np.diff(rows.time) if numeric else np.diff(pd.to_datetime(rows.time)) / np.timedelta64(1, "h")
        release, level, net = rows.release.to_numpy(), rows.level.to_numpy(), (rows.inflow - rows.release).to_numpy()
        gain, slack = (net[1:] + net[:-1]) / 2 * hours * 3600 / volume_unit, 1e-6 * rows.inflow.abs().max()
        np.testing.assert_allclose(np.diff(rows.storage), gain, atol=1e-9 * rows.storage.max())
        assert level[0] == pytest.approx(options["initial_level"])
        assert release[0] == pytest.approx(options.get("initial_release", release[1]), abs=slack)
        assert options["min_level"] - 1e-6 <= level.min() <= level.max() <= options["max_level"] + 1e-6
        assert (
            options.get("min_release", 0) - slack
            <= release[1:].min()
            <= release.max()
            <= options["max_release"] + slack
        )
        assert (np.abs(np.diff(release)) <= options.get("max_change", np.inf) * hours + slack).all()
        assert abs(level[-1] - options.get("target_level", 0)) <= options.get("tolerance", np.inf) + 1e-6
        assert summary[1:5] == pytest.approx((number, level.max(), release[1:].max(), level[-1]))
        if curve is not None:
            np.testing.assert_allclose(np.interp(rows.storage, curve[1], curve[0]), level, atol=1e-7)
        if outlet is not None:
            assert (release[1:] <= np.interp(level[1:], *outlet) + slack).all()
    assert (np.diff(front.peak_level) < 0).all() and (np.diff(front.peak_release) > 0).all()


@settings(max_examples=120)
@given(
    seed=st.integers(0, 10**6),
    method=st.sampled_from(["exact", "exact", "exact", "pwa", "pmoead"]),
    limits=st.sets(
        st.sampled_from(["initial_release", "min_release", "max_change", "decision_step", "band", "outlet"])
    ),
)
def test_every_schedule_closes_the_balance_and_holds_its_limits(tmp_path_factory, seed, method, limits):
    random, folder = np.random.default_rng(seed), tmp_path_factory.mktemp("plan")
    hours = np.cumsum(random.uniform(0.7, 1.4, random.integers(4, 25)))
    inflow = 600 * np.sin(np.linspace(0, np.pi, len(hours))) ** 2 + random.uniform(-10, 90, len(hours))
    curve, outlet = (np.linspace(100, 120, 6), np.cumsum(random.uniform(3, 10, 6))), None
    options = {"initial_level": random.uniform(105, 111), "min_level": 103, "max_level": 119, "max_release": 700}
    offered = {"initial_release": 60, "min_release": 30, "max_change": random.uniform(20, 200), "decision_step": 3}
    options |= {name: value for name, value in offered.items() if name in limits}
    if "band" in limits or method == "pwa":
        options |= {"target_level": options["initial_level"] + random.uniform(0, 3), "tolerance": 1}
    if "outlet" in limits:
        outlet, options["outlet"] = (np.linspace(100, 120, 5), np.cumsum(random.uniform(40, 250, 5))), folder / "o.csv"
        np.savetxt(folder / "o.csv", np.transpose(outlet), delimiter=",", header="level m,outflow m3/s")
    np.savetxt(folder / "q.csv", np.transpose([hours, inflow]), delimiter=",", header="time h,inflow m3/s")
    np.savetxt(folder / "v.csv", np.transpose(curve), delimiter=",", header="level m,storage hm3")
    try:
        plan = pm.plan(folder / "q.csv", folder / "v.csv", method=method, points=6, evaluations=3000, **options)
    except ValueError as error:
        assume("no schedule" not in str(error))
        raise
    check(plan.front, plan.schedules, options, 1e6, curve, outlet)
    assert plan.exact == (method == "exact") or (outlet is not None and not plan.exact)


def test_the_exact_plans_are_optimal_and_smoothest(example):
    """Against a second, dense formulation."""
    plan = pm.plan(**example, initial_release=100, points=7, target_level=203, tolerance=1)
    levels, storages = np.loadtxt(example["storage"], delimiter=",", skiprows=2).T
    for _, rows in plan.schedules.groupby("plan"):
        n, steps = len(rows), np.diff(np.eye(len(rows)), axis=0)
        drawn = np.cumsum(np.abs(steps), axis=0) * 1800 / 1e6
        natural = rows.storage.iloc[0] + drawn @ rows.inflow

        def smoothest(cap, peak, n=n, steps=steps, drawn=drawn, natural=natural):
            low, high = np.full(n - 1, np.interp(190, levels, storages)), np.full(n - 1, peak)
            low[-1], high[-1] = np.interp(202, levels, storages), min(peak, np.interp(204, levels, storages))
            none, one = np.zeros((n - 1, n - 1)), np.eye(n - 1)
            A = np.block([[-drawn, none], [drawn, none], [steps, -one], [-steps, -one]])
            b = np.concatenate([high - natural, natural - low, np.zeros(2 * n - 2)])
            return linprog(
                [0] * n + [1] * (n - 1), A, b, bounds=[(100, 100)] + [(0, cap)] * (n - 1) + [(0, None)] * (n - 1)
            )

        cap, peak = rows.release[1:].max(), rows.storage.max()
        assert np.abs(np.diff(rows.release)).sum() == pytest.approx(smoothest(cap + 1e-6, peak + 1e-7).fun, rel=1e-4)
        assert not smoothest(cap - 0.01, peak).success and not smoothest(cap, peak - 0.001).success
    assert plan.exact and len(plan.front) == 7


def test_a_coarser_decision_step_keeps_the_volume_and_bends_only_at_decisions(example):
    fine, coarse = pm.plan(**example, points=3), pm.plan(**example, points=3, decision_step=6, initial_release=100)
    assert np.array_equal(fine.schedules.inflow, coarse.schedules.inflow)
    bends = np.flatnonzero(np.abs(np.diff(coarse.schedules.query("plan == 2").release, 2)) > 1e-6) + 1
    assert len(bends) and not (bends % 6).any()


def test_only_a_concave_outlet_is_called_exact(example, checkout, tmp_path):
    spillway = pm.plan(**example, outlet=checkout / "examples/outlet.csv", points=5, out=tmp_path)
    assert not spillway.exact and 0 < spillway.front.level_gap.max() < 1.5
    assert "not proven optimal" in (tmp_path / "report.html").read_text(encoding="utf-8")
    (tmp_path / "weak.csv").write_text("level m,outflow m3/s\n180,0\n190,800\n220,900\n")
    weak = pm.plan(**example, outlet=tmp_path / "weak.csv", points=5)
    assert weak.exact and weak.front.peak_release.max() < 900


@pytest.mark.parametrize(
    ("changes", "fault", "remedies"),
    [
        ({"max_release": 400}, "--max-level 212", {"max_release", "max_level"}),
        ({"min_release": 2500}, "--min-level 190", {"min_release"}),
        ({"max_change": 5, "initial_release": 100}, "--max-level 212", {"max_change", "max_level"}),
        (
            {"max_release": 900, "target_level": 192, "tolerance": 0.1},
            "--target-level 192",
            {"max_release", "tolerance"},
        ),
    ],
)
def test_the_advice_for_impossible_limits_works_and_is_tight(example, changes, fault, remedies):
    with pytest.raises(ValueError, match=f"no schedule can .*{fault}") as caught:
        pm.plan(**example | changes)
    advice = {
        line.split()[0][2:].replace("-", "_"): float(line.split()[1]) for line in str(caught.value).splitlines()[1:]
    }
    assert set(advice) == remedies
    for name, value in advice.items():
        assert len(pm.plan(**example | changes | {name: value}, points=2).front)
        with pytest.raises(ValueError, match="no schedule"):
            pm.plan(**example | changes | {name: value + 0.01 * ((example | changes)[name] - value)})


def test_a_failed_save_leaves_the_old_files_whole(example, tmp_path, monkeypatch):
    pm.plan(**example, points=3, out=tmp_path)
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    write = type(tmp_path).write_text

    def full_disk(path, text, **options):
        write(path, text[: 100 if path.suffix == ".html" else None], **options)
        if path.suffix == ".html":
            raise OSError("no space left")

    monkeypatch.setattr(type(tmp_path), "write_text", full_disk)
    with pytest.raises(OSError, match="no space"):
        pm.plan(**example, points=5, out=tmp_path)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_the_report_is_self_contained_and_keeps_text_as_text(example, tmp_path):
    inflow = tmp_path / "<b>.csv"
    inflow.write_text(example["inflow"].read_text().replace("inflow (m3/s)", "<script>inflow</script> (m3/s)"))
    pm.plan(**example | {"inflow": inflow}, points=3, out=tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script" not in page and "<b>" not in page and "http" not in page.split("base64")[0]
    assert "72 h in 72 steps of 1 h" in page and "&lt;script&gt;inflow" in page


def test_the_command_writes_what_it_promises_and_refuses_plainly(example, tmp_path):
    flags = [part for name, value in example.items() for part in (f"--{name.replace('_', '-')}", value)]
    assert "50 plan(s), exact" in run("prefmoead", "plan", *flags, "--out", tmp_path)
    check(pd.read_csv(tmp_path / "front.csv"), pd.read_csv(tmp_path / "schedules.csv"), LIMITS, 1e6)
    assert "cannot read" in run("prefmoead", "plan", *flags, "--out", tmp_path, "--inflow", "absent.csv", ok=False)
    assert "--max-release" in run("prefmoead", "plan", *flags, "--out", tmp_path, "--max-release", "-5", ok=False)


# The recorded files, as they are

JOHN_MARTIN = {"storage": "john_martin/jmd_resmodel_best_est.csv", "flow_unit": "cfs", "date_order": "mdy"}
JOHN_MARTIN |= {"initial_level": 3830, "min_level": 3800, "max_level": 3881.8, "max_release": 2e6}
OROVILLE = {"storage": "oroville/curve_ORO.csv", "flow_unit": "cfs"}
OROVILLE |= {"initial_level": 852.45, "min_level": 800, "max_level": 900, "max_release": 150_000}
CHERRY = {"storage": "cherry_cricket/cherry_cricket_resmodel.csv"}
CHERRY |= {"initial_level": 5565, "min_level": 5550, "max_level": 5600, "max_release": 5000}
RECORDED = {
    **{
        f"john_martin/{name}.csv": JOHN_MARTIN
        for name in ("April_1999", "June_1921", "June_1965_15min", "May_1955", "PMF", "SDF")
    },
    **{f"oroville/oroville-hourly-feb2017{version}.csv": OROVILLE for version in ("", ".v2018")},
    "cherry_cricket/cherry_cricket_inflow.csv": CHERRY,
}


@pytest.mark.parametrize("inflow", RECORDED)
def test_the_american_reservoirs(data, inflow):
    options = RECORDED[inflow] | {"storage": data / "reservoirs" / RECORDED[inflow]["storage"]}
    plan = pm.plan(data / "reservoirs" / inflow, **options, points=5)
    check(plan.front, plan.schedules, options, ACRE_FEET)
    assert len(plan.front) == 5 and any("negative" in note for note in plan.warnings) == inflow.endswith("feb2017.csv")


def test_tankeng_with_its_outlet(data, tmp_path):
    curves = yaml.safe_load((data / "reservoirs/tankeng/default_reservoir.yaml").read_text())["reservoir"]["curves"]
    for name, header in (("level_storage", "水位(m),库容(亿m³)"), ("discharge_capacity", "水位(m),泄流能力(m³/s)")):
        np.savetxt(
            tmp_path / name, np.transpose(list(curves[name].values())), delimiter=",", header=header, encoding="utf-8"
        )
    options = {"initial_level": 150.78, "min_level": 120, "max_level": 165.87, "max_release": 5000, "flow_unit": "m3/s"}
    inflow, outlet = data / "reservoirs/tankeng/2024072617.csv", tmp_path / "discharge_capacity"
    plan = pm.plan(inflow, tmp_path / "level_storage", outlet=outlet, points=8, **options)
    check(plan.front, plan.schedules, options, 1e8, *(list(curve.values()) for curve in curves.values()))
    assert len(plan.front) == 8


@pytest.mark.parametrize("name", ["20001012", "20030828", "20051001", "20100715"])
def test_the_ankang_floods(ankang, name):
    options = {
        "initial_level": 317.57,
        "min_level": 300,
        "max_level": 330,
        "max_release": 37_474,
        "initial_release": 773,
    }
    units = {"level_unit": "m", "flow_unit": "m3/s", "storage_unit": "hm3"}
    plan = pm.plan(ankang / f"ankang{name}.txt", ankang / "L2C.txt", step=1, points=5, **options, **units)
    check(plan.front, plan.schedules, options, 1e6, np.loadtxt(ankang / "L2C.txt").T)


def test_routing_the_hec_hms_outflows_gives_its_levels(data):
    folder = data / "reservoirs"
    results = folder / "cherry_cricket/cherry_cricket_hms_results.csv"
    scenario, theirs = (
        read_scenario(Request(results, **CHERRY | {"storage": folder / CHERRY["storage"]})),
        pd.read_csv(results),
    )
    ours = scenario.reservoir.levels(scenario.flood, theirs.outflow_cfs.to_numpy() * 0.3048**3) / 0.3048
    assert np.abs(ours - theirs.elevation_ft).max() < 0.01


def test_the_lowest_plan_is_as_low_as_hec_hms_gets_with_open_gates(data):
    folder = data / "reservoirs"
    results, table = folder / "cherry_cricket/cherry_cricket_hms_results.csv", folder / CHERRY["storage"]
    plan = pm.plan(results, **CHERRY | {"storage": table}, outlet=table, points=3)
    check(plan.front, plan.schedules, CHERRY, ACRE_FEET, outlet=pd.read_csv(table).to_numpy().T[[0, 2]])
    assert plan.front.peak_level.min() == pytest.approx(pd.read_csv(results).elevation_ft.max(), abs=0.01)
