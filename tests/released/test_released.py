"""What version 0.1.0 offered is still there, and what it wrote still opens. Additions are welcome.

record.py made the record from that release, and here describes today's islab in the same terms.
"""

import csv
import json
import pickle
import subprocess
import sys
import zipfile
from pathlib import Path
from runpy import run_path
from types import SimpleNamespace

import pytest
from numpy.testing import assert_allclose

import islab as package

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "0.1.0.json").read_text(encoding="utf-8"))
today = SimpleNamespace(**run_path(str(HERE / "record.py")))

pytestmark = pytest.mark.filterwarnings("ignore::islab.IslabWarning")


@pytest.fixture(scope="module")
def results():
    return today.results()


@pytest.fixture(scope="module")
def commands():
    return today.commands()


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """A user's folder, as the release left it."""
    with zipfile.ZipFile(HERE / "0.1.0.zip") as archive:
        archive.extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_names_are_still_exported():
    assert set(RELEASED["names"]) <= set(package.__all__)
    assert issubclass(package.IslabError, ValueError)
    assert issubclass(package.IslabWarning, UserWarning)


def positional(parameters):
    return [name for name, each in parameters.items() if each["kind"] == "POSITIONAL_OR_KEYWORD"]


@pytest.mark.parametrize("function", RELEASED["signatures"])
def test_every_call_still_fits_the_signature(function):
    old, new = RELEASED["signatures"][function], today.signatures()[function]
    assert positional(new)[: len(positional(old))] == positional(old)
    for name, was in old.items():
        assert new[name]["kind"] in (was["kind"], "POSITIONAL_OR_KEYWORD"), name
        assert was["default"] in (None, new[name]["default"]), name
    for name in new.keys() - old.keys():
        assert new[name]["default"] or new[name]["kind"].startswith("VAR_"), f"{name} is required"


def assert_holds(result, was):
    now = today.outline(result)
    assert (now["type"], now["fields"]) == (was["type"], was["fields"])  # a tuple never grows
    assert {name: now["attributes"].get(name) for name in was["attributes"]} == was["attributes"]


@pytest.mark.parametrize("function", RELEASED["results"])
def test_a_result_keeps_its_outputs_and_attributes(function, results):
    assert_holds(results[function], RELEASED["results"][function])


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_every_command_line_is_still_understood(command, commands):
    old, new = RELEASED["commands"][command], commands[command]
    for option, was in old.items():
        now = new[option]
        assert now["values"] == was["values"], option
        assert was["required"] or not now["required"], option
        assert now["repeats"] or not was["repeats"], option
        if now["choices"]:
            assert was["choices"] and set(was["choices"]) <= set(now["choices"]), option
        if now["default"] and was["default"]:  # None leaves the choice to the command
            assert Path(now["default"]) == Path(was["default"]), option
    assert not [option for option in new.keys() - old.keys() if new[option]["required"]]


@pytest.mark.parametrize("line", RELEASED["json"])
def test_the_json_keeps_its_keys_and_their_types(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    old, new = RELEASED["json"][line], today.json_keys(line)
    assert {path: new.get(path) for path in old} == old


@pytest.mark.parametrize("series", ["2", "15", "sales.csv"])
def test_lab_8c_goes_on_from_the_saved_stages(series, stored):
    was = json.loads(Path(f"8C of {series}.json").read_text(encoding="utf-8"))
    now = today.resumed(series)
    assert len(was["stages"]) == 2
    assert now["stages"] == was["stages"]
    assert_allclose(now["e"], was["e"], rtol=0, atol=1e-9)


def test_the_ledger_still_tells_islabs_files_from_edited_ones(stored, islab):
    untouched, edited = (stored / "islab-out" / f"{name}_sta.m" for name in ("ST2", "sales"))
    before = untouched.read_bytes()
    islab("8A", 2, "--degree", 1, "--no-plot")
    assert untouched.read_bytes() != before

    mine = edited.read_bytes() + b"% my note\n"
    edited.write_bytes(mine)
    islab("8A", "sales.csv", "--degree", 1, "--no-plot", code=2)
    assert edited.read_bytes() == mine


@pytest.mark.parametrize(
    ("lab", "file"),
    [("8D", "islab-out/saved.mat"), *((lab, f"key_{lab}.mat") for lab in ("8A", "8B", "8C", "8D"))],
)
def test_saved_outputs_and_answer_keys_open_and_agree(lab, file, stored):
    assert "All outputs agree" in today.run(f"compare {lab} 4 --against {file} --no-plot")


def test_a_rubric_gives_the_same_grades(stored, islab):
    islab(*today.GRADE.split())
    [was], [now] = (
        csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
        for path in (stored / "grades.csv", stored / "marks" / "grades.csv")
    )
    assert was["total"] == "7.5"  # 30 points of 40, out of 10
    assert {column: now[column] for column in was} == was


def test_an_exported_lab_script_still_runs(stored):
    command = [sys.executable, "ISLAB_8B.py", "1", "--json", "--no-plot"]
    assert json.loads(subprocess.check_output(command))["P"] == 120


def test_pickled_results_load_whole(stored, results):
    loaded = pickle.loads(Path("results.pickle").read_bytes())
    for function, was in RELEASED["results"].items():
        assert type(loaded[function]) is type(results[function])
        assert_holds(loaded[function], was)

    season = loaded["seasonal"]  # these four attributes had other names
    assert (season.tested, season.energy_symbol) == (season.P, "E0")
    assert season.energy == pytest.approx(sum(y * y for y in today.Y) - sum(today.Y) ** 2 / 16)
    assert loaded["stochastic"].stable is False


def test_pickled_results_load_before_islab_is_imported(stored):
    script = "import pickle; print(pickle.load(open('results.pickle', 'rb'))['ts_predict'].P0)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "4"
