"""The labs through the installed command."""

import json
import os
import re
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.io import loadmat

from islab import load_series
from islab._files import bundled
from islab.cli.labs import LABS, all_four
from islab.cli.pipeline import command
from islab.cli.results import save_report, show_lab

AIRLINE = load_series(2).y
MONTHLY = "Month,Passengers\n" + "".join(
    f"{1949 + n // 12}-{n % 12 + 1:02},{y}\n" for n, y in enumerate(AIRLINE)
)
NAMES = {
    "8A": "ysta yT theta",
    "8B": "v yS P V",
    "8C": "e lambda2 yAR theta_AR",
    "8D": "ypred sigma2 yT theta ysta yS P0 v yAR theta_AR e PQ",
    "smooth": "exp_smoothing holt holt_winters moving_average",
    "arma": "phi theta mu e lambda2 ypred sigma2 yfit",
    "forecast": "ypred lower upper model",
}


def test_the_labs_follow_one_another(islab, tmp_path):
    assert "ST2.m, shipped" in islab("8A", 2).stdout
    said = islab("8b", 2).stdout
    assert all(words in said for words in ("islab-out", "P = 72", "base period, 12", "388.177"))
    assert "ST2_v.m" in islab("8C", 2).stdout
    said = islab("8D", 2).stdout
    assert all(words in said for words in ("90.332", "optimistic"))
    assert len(list(tmp_path.glob("islab-out/ST2_8?.png"))) == 4


@pytest.mark.parametrize("lab", NAMES)
def test_json_and_mat_hold_the_courses_names(islab, tmp_path, lab):
    printed = json.loads(islab(lab, 4, "--json", "--no-plot", "--save", "r.mat").stdout)
    saved = loadmat(tmp_path / "r.mat", simplify_cells=True)
    for name in NAMES[lab].split():
        found, expected = (x[name]["s"] if lab == "smooth" else x[name] for x in (saved, printed))
        assert_array_equal(found, expected)
    assert not list(tmp_path.rglob("*.png"))


def test_the_saved_series_reads_back_to_the_last_bit(islab, tmp_path):
    ysta = json.loads(islab("8A", 15, "--degree", 5, "--json", "--no-plot").stdout)["ysta"]
    saved = load_series(tmp_path / "islab-out/ST15_sta.m")
    assert_array_equal([saved.y, saved.t], [ysta, load_series(15).t])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("8B 9", "V/E = 0.424"),
        ("8B 7 --method combined", "P = 4"),
        ("8B 15 --interp linear --period 52", "imposed"),
        ("8C 12 --order 1 --ma-order 1", "theta_MA"),
        ("8D 4 --horizon 3 --max-degree 1 --max-order 2 --criterion composite", "of 3."),
        ("smooth 15 --fill --alpha 0.5 --beta 0.1 --gamma 0.1", "α = 0.5, β = 0.1, γ = 0.1"),
        ("arma 12", "lowest BIC"),
        ("forecast 2", "repeating the last season"),
    ],
)
def test_what_a_lab_says(islab, arguments, words):
    assert words in islab(*arguments.split(), "--no-plot").stdout


def test_a_file_name_with_diacritics(islab, tmp_path):
    (tmp_path / "vânzări 1.csv").write_text(MONTHLY, encoding="utf-8")
    assert '"read": ["vânzări 1.csv"]' in islab("8A", "vânzări 1.csv", "--json", "--no-plot").stdout
    assert (tmp_path / "islab-out/vanzari_1_sta.m").exists()  # a name that MATLAB can run


def test_predictions_continue_the_dates_of_standard_input(islab, tmp_path):
    printed = json.loads(islab("forecast", "-", "--horizon", 2, "--json", stdin=MONTHLY).stdout)
    assert printed["time"] == ["1961-01-01", "1961-02-01"]
    table = (tmp_path / "islab-out/stdin_forecast.csv").read_text(encoding="utf-8")
    assert table.startswith(f"time,ypred,lower,upper\n1961-01-01,{printed['ypred'][0]},")


@pytest.mark.parametrize(
    ("arguments", "stdin", "words"),
    [
        ("8A 16", "", "1 to 15"),
        ("8A absent.csv", "", "no such file"),
        ("8A", "", "No series was given"),
        ("8B -", "1\n5\n3\n", "too few samples"),
        ("8A -", "y = [1 2 NaN 4];", "position 3"),
        ("8A 4 --degree 72", "", "from 0 to 71"),
        ("8D 4 --horizon 70", "", "--horizon must be from 1 to 68"),
        ("smooth 15", "", "--fill"),
        ("smooth 9 --period 11 --mode multiplicative", "", "positive data"),
        ("8A 1 --save r.csv", "", "r.mat"),
    ],
)
def test_bad_input_is_one_message(islab, tmp_path, arguments, stdin, words):
    done = islab(*arguments.split(), code=2, stdin=stdin)
    assert words in done.stderr
    assert (done.stdout, done.stderr.count("\n"), list(tmp_path.iterdir())) == ("", 1, [])


@pytest.mark.parametrize("lab", ["8A", "8B", "8C", "8D"])
def test_a_script_with_options_asks_for_nts_and_equals_the_command(islab, tmp_path, lab):
    script = [sys.executable, bundled("labs") / f"ISLAB_{lab}.py", "--json", "--no-plot"]
    done = subprocess.run(script, cwd=tmp_path, input=b"4\n", capture_output=True, check=True)
    assert b"nts =" in done.stderr
    assert json.loads(done.stdout) == json.loads(islab(lab, 4, "--json", "--no-plot").stdout)


def test_list_shows_whose_file_each_number_finds(islab, tmp_path):
    (tmp_path / "Y09.M").write_text("y = 1:7; label = 'Mine';", encoding="utf-8")
    rows = islab("list").stdout.splitlines()[1:]
    assert [row.split()[-1] for row in rows] == ["shipped"] * 8 + ["Y09.M"] + ["shipped"] * 6
    assert [row.split()[-2] for row in rows] == ["uniform"] * 14 + ["non-uniform"]


def test_the_report_is_one_page_in_which_labels_stay_text(islab, tmp_path):
    script = f"y = {AIRLINE[:40].tolist()}; label = '<script>$\\frac$ 5%'; yunit = '$_$';"
    (tmp_path / "mine.m").write_text(script, encoding="utf-8")
    islab("report", "mine.m", "--lang", "ro", OCTAVE_EXECUTABLE=os.devnull)
    page = (tmp_path / "islab-out/mine_report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;$\\frac$ 5%" in page
    assert (page.count("<img"), page.count("<h2>Laboratorul 8"), "Octave" in page) == (4, 4, False)
    assert set(re.findall(r'(?:src|srcset|href)="(.{5})', page)) == {"data:"}


def test_the_report_of_a_shipped_series_shows_the_agreement(islab, tmp_path):
    islab("report", 4, OCTAVE_EXECUTABLE=os.devnull)
    assert "All outputs agree" in (tmp_path / "islab-out/ST4_report.html").read_text("utf-8")


def test_a_file_that_islab_did_not_write_is_kept(islab, tmp_path):
    islab("8A", 1, "--no-plot", "--out", ".")
    islab("8A", 1, "--no-plot", "--out", ".", "--degree", 3)
    assert_allclose(
        np.polyfit(np.arange(240), load_series(tmp_path / "ST1_sta.m").y, 3), 0, atol=1e-9
    )
    (tmp_path / "ST1_sta.m").write_text("% my notes", encoding="utf-8")
    assert "did not write it" in islab("8A", 1, "--out", ".", code=2).stderr
    assert (tmp_path / "ST1_sta.m").read_text(encoding="utf-8") == "% my notes"


def test_lab_8c_goes_on_from_a_lab_8b_that_redid_the_trend(islab):
    v = json.loads(islab("8B", 2, "--degree", 1, "--period", 12, "--json", "--no-plot").stdout)["v"]
    noise = json.loads(islab("8C", 2, "--json", "--no-plot").stdout)
    assert_allclose(np.add(noise["e"], noise["yAR"]), v, atol=1e-10)


def test_the_books_test_names_the_energy_that_it_uses(islab):
    y, options = load_series(7).y, ["--method", "combined", "--no-plot"]
    v = np.array(json.loads(islab("8B", 7, *options, "--json").stdout)["v"])
    assert f"V/E0 = {np.mean(v**2) / y.var():.3f}" in islab("8B", 7, *options).stdout


def test_an_unstable_model_is_called_so(islab):
    done = islab("8C", 7, "--order", 26, "--covariance", "unbiased", "--no-plot")
    assert "unstable" in done.stderr
    assert "Try a lower order" in done.stdout


def test_lab_8d_fits_its_degrees_to_a_short_series(islab):
    year = "\n".join(map(str, AIRLINE[:12]))
    assert len(json.loads(islab("8D", "-", "--json", "--no-plot", stdin=year).stdout)["ypred"]) == 5


def test_a_report_takes_a_known_period(islab, tmp_path):
    islab("report", 2, "--period", 12, OCTAVE_EXECUTABLE=os.devnull)
    assert "imposed" in (tmp_path / "islab-out/ST2_report.html").read_text(encoding="utf-8")


def test_a_report_takes_the_options_of_every_lab_and_gives_their_results(islab, tmp_path):
    options = {
        "8A": "--degree 3 --method balanced",
        "8B": "--method combined --xi 0.9 --interp linear --ts 2",
        "8C": "--order 2 --ma-order 1 --covariance biased",
        "8D": "--method combined --horizon 3 --max-degree 1 --max-order 2 --max-ma-order 1 "
        "--criterion composite --weights 1 2 3",
    }
    common, together = ["--json", "--no-plot"], " ".join(options.values()).split()
    said = islab("report", 15, *together, *common, "--save", "r.mat", OCTAVE_EXECUTABLE=os.devnull)
    report = json.loads(said.stdout)
    for lab, own in options.items():
        alone = json.loads(islab(lab, 15, *own.split(), *common).stdout)
        assert report[f"lab_{lab}"] | {"read": alone["read"]} == alone
    saved = loadmat(tmp_path / "r.mat", simplify_cells=True)
    assert saved["lab_8D"]["PQ"] == report["lab_8D"]["PQ"]
    page = (tmp_path / "islab-out/ST15_report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("an ARMA process", "PQ<sub>α", "1967-12-30"))
    assert "<img" not in page


def test_no_option_of_a_lab_is_missing_from_the_report():
    taken = command(all_four, save_report).__annotations__.keys()
    for lab in ("8A", "8B", "8C", "8D"):
        assert command(LABS[lab], show_lab).__annotations__.keys() <= taken


def test_a_shipped_series_is_shown_with_dates_and_saved_with_numbers(islab, tmp_path):
    assert "1961-01" in islab("forecast", 2, "--no-plot").stdout
    assert "\n144.0," in (tmp_path / "islab-out/ST2_forecast.csv").read_text(encoding="utf-8")
    assert json.loads(islab("8D", 2, "--json", "--no-plot").stdout)["time"][-1] == 143
