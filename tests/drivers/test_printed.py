"""Every number and conclusion that a lab prints, worked out again without islab's routines."""

import json
import re
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import solve_toeplitz
from scipy.optimize import least_squares
from scipy.signal import lfilter

from islab import load_series
from islab.cli import main

AIRLINE, GAS, DEATHS, HURON, SUNSPOTS = (load_series(n).y for n in (2, 7, 4, 12, 9))


class Printed:
    """A lab's text: `facts` by caption, `tables` as rows of words, and `remarks`."""

    def __init__(self, text):
        self.text = text
        heading, facts, *blocks = (block.splitlines() for block in text.split("\n\n"))
        self.notes = heading[1:]
        self.facts = dict(re.split(r"  +", line.strip()) for line in facts)
        self.remarks = next(block for block in blocks if not block[0].startswith(" "))
        rows = ([line.split() for line in block if line.startswith(" ")] for block in blocks)
        self.tables = [table for table in rows if table]

    def numbers(self, caption):
        return [float(word) for word in self.facts[caption].removesuffix(", …").split(", ")]

    def columns(self):
        """Of the first table: its header, its instants, and its other columns as numbers."""
        header, *rows = self.tables[0]
        return header, [row[0] for row in rows], np.array([row[1:] for row in rows], float).T


@pytest.fixture
def lab(tmp_path, monkeypatch, capsys):
    """Run a command in this process, which is much quicker than starting one."""
    monkeypatch.chdir(tmp_path)

    def run(line, y=None):
        if y is not None:
            (tmp_path / "mine.m").write_text(f"y = {list(map(float, y))};", encoding="utf-8")
        monkeypatch.setattr(sys, "argv", ["islab", *line.split(), "--no-plot"])
        with pytest.raises(SystemExit, match=r"^0$"):
            main()
        text = capsys.readouterr().out
        return json.loads(text) if "--json" in line else Printed(text)

    return run


def to_six_digits(printed, expected):
    assert_allclose(printed, expected, rtol=6e-6, atol=1e-9)


def polynomial(y, p):
    return np.polynomial.Polynomial.fit(np.arange(1, y.size + 1), y, p)


def detrended(y, p):
    return y - polynomial(y, p)(np.arange(1, y.size + 1))


def coefficients(ysta, P):
    return ysta[: ysta.size // P * P].reshape(-1, P).mean(axis=0)


def deseasoned(ysta, P):
    return ysta - np.resize(coefficients(ysta, P), ysta.size) if P else ysta


def best_period(ysta):
    """The period with the least V, and that V as a share of the energy."""
    V = {P: np.sum(deseasoned(ysta, P) ** 2) for P in range(2, ysta.size // 2 + 1)}
    return min(V, key=V.get), min(V.values()) / np.sum(ysta**2)


def yule_walker(v, na, biased=False):
    """A(q) and the variance; r is divided by N if dividing by N - k gives an unstable model."""
    r = np.array([v[k:] @ v[: v.size - k] / (v.size - k * (not biased)) for k in range(na + 1)])
    A = np.r_[1, solve_toeplitz(r[:-1], -r[1:])]
    unstable = np.abs(np.roots(A)).max() >= 1
    return yule_walker(v, na, biased=True) if unstable and not biased else (A, r @ A)


def lags_outside(e):
    lags = range(1, min(40, e.size // 4) + 1)
    count = sum(abs(e[k:] @ e[:-k] / (e @ e)) > 1.96 / e.size**0.5 for k in lags)
    return f"{count} of {len(lags)} lags leave the band."


def prediction(y, K, p, na):
    """The period, A(q), lambda2, the predictions, their σ and PQ of one model of lab 8D."""
    past, future = y[:-K], np.arange(y.size - K, y.size)
    ysta = detrended(past, p)
    P, share = best_period(ysta)
    P = P if share < 0.25 else 0
    v = list(deseasoned(ysta, P))
    A, lambda2 = yule_walker(np.array(v), na)
    for _ in range(K):
        v.append(-A[1:] @ v[: -na - 1 : -1])
    ypred = polynomial(past, p)(future + 1) + v[-K:]
    ypred += coefficients(ysta, P)[future % P] if P else 0
    sigma = np.sqrt(lambda2 * np.cumsum(lfilter([1], A, np.eye(K)[0]) ** 2))
    PQ = 100 / (1 + sigma @ np.abs(y[-K:] - ypred) / (past.std() * sigma.sum()))
    return P, A, lambda2, ypred, sigma, PQ


def conditional_arma(y, p, q):
    """phi, theta and e by least squares from zero initial conditions, for y of mean zero."""

    def errors(x):
        return lfilter(np.r_[1, -x[:p]], np.r_[1, x[p:]], y)

    x = least_squares(errors, np.zeros(p + q), xtol=1e-14, ftol=1e-14).x if p + q else np.empty(0)
    return x[:p], x[p:], errors(x)


@pytest.mark.parametrize(("options", "p"), [("", 2), ("--degree 3", 3), ("--degree 8", 8)])
def test_8a(lab, options, p):
    said = lab(f"8A 2 {options}")
    assert list(said.facts) == ["samples N", "degree p", "theta"]
    assert (said.facts["samples N"], said.facts["degree p"]) == ("144", str(p))
    to_six_digits(said.numbers("theta"), polynomial(AIRLINE, p).convert().coef)
    share = 1 - detrended(AIRLINE, p).var() / AIRLINE.var()
    assert said.remarks == [f"The trend explains {share:.1%} of the series' variance."]


def test_8a_of_degree_0_only_centres(lab):
    said = lab("8A 2 --degree 0")
    to_six_digits(said.numbers("theta"), [40363 / 144])
    assert said.remarks == ["A trend of degree 0 is the mean, so the series is only centred."]


def test_8a_says_what_the_normal_equations_lose(lab, tmp_path):
    said = lab("8A 2 --degree 9 --method balanced")
    gap = np.abs(load_series(tmp_path / "islab-out/ST2_sta.m").y - detrended(AIRLINE, 9)).max()
    printed = re.fullmatch(r"The normal equations differ from QR by up to (.*)\.", said.remarks[1])
    assert float(printed[1]) == pytest.approx(gap, rel=0.06)  # two digits


def test_8b_with_a_season(lab):
    said, ysta = lab("8B 2"), detrended(AIRLINE, 2)
    P, share = best_period(ysta)
    peak = 144 / (1 + np.abs(np.fft.rfft(ysta))[1:].argmax())
    assert list(said.facts) == ["period P", "variance of v", "periodogram's period Pf"]
    to_six_digits(
        np.array(list(said.facts.values()), float), [P, np.mean(deseasoned(ysta, P) ** 2), peak]
    )
    assert said.remarks == [
        f"The series is seasonal: P = 72 leaves V/E = {share:.3f}, below 0.25.",
        "P = 72 is a multiple of the base period, 12: "
        "with more coefficients it also fits some of the noise.",
    ]


def test_8b_without_a_season(lab):
    said, ysta = lab("8B 9 --xi 0.4"), detrended(SUNSPOTS, 1)
    P, share = best_period(ysta)
    assert said.facts["period P"] == "0"
    to_six_digits(said.numbers("variance of v"), [ysta.var()])
    assert said.remarks == [
        f"No seasonal component: the best period, {P}, leaves V/E = {share:.3f} of the energy "
        "unexplained, and the test demands less than 0.4."
    ]


def test_8b_by_the_books_rule_tests_against_the_series_own_energy(lab):
    share = np.mean(deseasoned(detrended(GAS, 2), 4) ** 2) / GAS.var()
    assert lab("8B 7 --method combined --xi 0.3").remarks == [
        f"The series is seasonal: P = 4 leaves V/E0 = {share:.3f}, below 0.3.",
        "E0 is the energy of the original series about its mean (4.29).",
    ]


def test_8b_with_an_imposed_period_that_leaves_a_mean(lab):
    said, v = lab("8B 2 --period 50 --degree 0"), deseasoned(detrended(AIRLINE, 0), 50)
    assert said.notes[-1] == "Removed a trend of degree 0 first, as in lab 8A."
    assert said.facts["period P"] == "50"
    to_six_digits(said.numbers("variance of v"), [np.mean(v**2)])  # the slides' λ², not var(v)
    assert said.remarks == ["The period was imposed, without a test."]


@pytest.mark.parametrize(("interp", "V"), [("spline", 0.5288666524), ("linear", 1.5047916667)])
def test_8b_on_uneven_instants(lab, tmp_path, interp, V):
    """V[8] is a worked value. Taken as even, these samples would give Pf = 3."""
    ysta = "ysta = [0 2 -1 0 2 -1.2 0.1 2.1 0 -1 2 -2];"
    t = "Ts = NaN; ntime = [1 2 3.5 5 6 7.5 9 10 11 12.5 14 16];"
    (tmp_path / "uneven.m").write_text(ysta + t, encoding="utf-8")
    said = lab(f"8B uneven.m --interp {interp}")
    assert (said.facts["period P"], said.facts["periodogram's period Pf"]) == ("8", "4")
    to_six_digits(said.numbers("variance of v"), [V / 12])


def test_8b_where_there_is_nothing_to_test(lab):
    assert "nothing to explain" in lab("8B mine.m", np.arange(20)).remarks[0]
    slow = np.cos(2 * np.pi * (np.arange(40) + 0.5) / 40)  # one cycle, too few for a season
    assert "no usable period" in lab("8B mine.m --method schuster", slow).remarks[0]


@pytest.mark.parametrize(
    ("nts", "y", "p", "P", "options", "na", "verdict"),
    [
        (2, AIRLINE, 2, 72, "", 10, "is not white: {} Try a higher order."),
        (12, HURON, 1, 0, "--order 2", 2, "looks white: {}"),
    ],
)
def test_8c(lab, nts, y, p, P, options, na, verdict):
    said, v = lab(f"8C {nts} {options}"), deseasoned(detrended(y, p), P)
    A, lambda2 = yule_walker(v, na)
    e = lfilter(A, [1], v)
    assert said.notes[-1] == f"Ran lab 8B first, which gave P = {P}."
    assert list(said.facts) == ["order na", "theta_AR", "variance λ²"]
    assert (said.facts["order na"], said.facts["theta_AR"].endswith("…")) == (str(na), na > 6)
    to_six_digits(said.numbers("theta_AR") + said.numbers("variance λ²"), [*A[1:7], lambda2])
    assert said.remarks == [
        f"The model predicts {1 - e @ e / (v @ v):.1%} of the noise's energy.",
        "The residual " + verdict.format(lags_outside(e)),
    ]


def test_8c_says_when_it_divides_by_n_and_when_the_model_is_unstable(lab):
    said = lab("8C 7 --order 26")
    assert said.facts["covariance"] == "divided by N, for stability"
    to_six_digits(said.numbers("theta_AR"), yule_walker(detrended(GAS, 2), 26, biased=True)[0][1:7])
    assert "covariance" not in lab("8C 7 --order 26 --covariance biased").facts
    [remark] = lab("8C 7 --order 26 --covariance unbiased").remarks
    assert remark.startswith("The model is unstable.")


def test_8c_takes_a_lower_order_for_a_short_series(lab):
    assert lab("8C mine.m", HURON[:23]).facts["order na"] == "5"


def test_8c_with_arma_noise_keeps_the_labs_sign(lab):
    said, v = lab("8C 12 --order 2 --ma-order 1"), detrended(HURON, 1)
    phi, theta, e = conditional_arma(v, 2, 1)
    assert (said.facts["order na"], said.facts["order nc"]) == ("2", "1")
    assert_allclose(said.numbers("theta_AR") + said.numbers("theta_MA"), [*-phi, *theta], atol=2e-3)
    to_six_digits(said.numbers("variance λ²"), [np.mean(e**2)])
    assert f"predicts {1 - e @ e / (v @ v):.1%}" in said.remarks[0]
    assert_allclose(lab("8C 12 --order 2 --ma-order 1 --json")["yAR"], v - e, atol=5e-3)


@pytest.mark.parametrize(("nts", "y", "year"), [(2, AIRLINE, 1960), (4, DEATHS, 1979)])
def test_8d(lab, nts, y, year):
    said = lab(f"8D {nts} --horizon 6 --max-degree 5 --max-order 7")
    models = {(p, na): prediction(y, 6, p, na) for p in range(6) for na in range(1, 8)}
    by_quality = sorted(models, key=lambda model: -models[model][-1])
    P, A, lambda2, ypred, sigma, PQ = models[by_quality[0]]
    p, na = by_quality[0]

    integers = [said.facts[name] for name in ("horizon K", "degree p", "period P", "order na")]
    assert integers == [str(n) for n in (6, p, P, na)]
    to_six_digits(said.numbers("theta_AR") + said.numbers("variance λ²"), [*A[1:7], lambda2])
    assert said.facts["prediction quality PQ"] == f"{PQ:.3f}"

    header, when, columns = said.columns()
    assert header == ["time", "actual", "predicted", "error", "3σ"]
    assert when == [f"{year}-{month:02}" for month in range(7, 13)]
    to_six_digits(columns, [y[-6:], ypred, y[-6:] - ypred, 3 * sigma])
    inside = np.sum(np.abs(y[-6:] - ypred) <= 3 * sigma)
    assert f"Held-out samples inside the 3σ tube: {inside} of 6." in said.remarks
    assert f"degrees 0 to 5 and orders 1 to 7 to the first {y.size - 6} samples" in said.text

    order_of = {}
    for p, na in by_quality:
        order_of.setdefault(p, na)
    assert said.tables[1][1:] == [
        [str(rank), str(p), str(models[p, na][0]), str(na), f"{models[p, na][-1]:.3f}"]
        for rank, (p, na) in enumerate(list(order_of.items())[:5], 1)
    ]


def test_8d_counts_samples_on_both_sides_of_the_tube(lab):
    y = HURON.copy()
    *_, ypred, sigma, _ = prediction(y, 5, 0, 1)
    y[-5:] = ypred + sigma * [2.9, -3.1, 0, 3.1, -2.9]
    assert "tube: 3 of 5." in lab("8D mine.m --max-degree 0 --max-order 1", y).text


def test_8d_weighs_the_composite_criterion_as_asked(lab):
    """With all the weight on it, PQ is PQγ; these errors are all inside the tube."""
    *_, ypred, sigma, _ = prediction(HURON, 5, 0, 1)
    error = HURON[-5:] - ypred
    x_in = np.sqrt(np.sum(sigma**2 * error**2) / (np.sum(sigma**2) * np.sum(error**2)))
    said = lab("8D 12 --max-degree 0 --max-order 1 --criterion composite --weights 0 0 1")
    assert said.facts["prediction quality PQ"] == f"{100 / (1 + x_in):.3f}"


def test_8d_tries_arma_noise_when_asked(lab):
    past = detrended(HURON[:-1], 0)
    [phi], [theta], e = conditional_arma(past, 1, 1)
    y = np.r_[HURON[:-1], HURON[:-1].mean() + phi * past[-1] + theta * e[-1]]  # ARMA's own guess
    said = lab("8D mine.m --horizon 1 --max-degree 0 --max-order 1 --max-ma-order 1", y)
    assert_allclose(said.numbers("theta_AR") + said.numbers("theta_MA"), [-phi, theta], atol=1e-4)


def test_8d_ranks_the_degrees_of_an_uneven_series_on_its_own_instants(lab, tmp_path):
    t = np.delete(np.arange(60), [7, 8, 20, 33, 34, 35])
    y = 0.1 * t + np.resize([5, -3, 0, -4, 2], 60)[t] + 0.01 * np.sin(t**2)
    script = f"y = {y.tolist()}; ntime = {t.tolist()}; Ts = NaN;"
    (tmp_path / "uneven.m").write_text(script, encoding="utf-8")
    rows = lab("8D uneven.m --max-degree 3").tables[1][1:]
    assert all(int(P) > 0 and int(P) % 5 == 0 for _, p, P, *_ in rows if p != "0")


def test_8d_says_why_the_season_vanished(lab):
    said = lab("8D 2")
    P, share = best_period(detrended(AIRLINE[:-5], 1))
    assert said.remarks == [
        "Lab 8D searches afresh: it uses nothing that labs 8A to 8C found.",
        "It fitted degrees 0 to 10 and orders 1 to 34 to the first 139 samples, "
        "and kept the model that predicts the rest best.",
        "The test of lab 8B was redone on those samples, with degree 1 and periods up to 69.",
        f"No seasonal component: the best period, {P}, leaves V/E = {share:.3f} of the energy "
        "unexplained, and the test demands less than 0.25.",
        "The cycle of 12 samples therefore stays in the noise v, "
        "where the model of order 33 has to follow it.",
        "Held-out samples inside the 3σ tube: 5 of 5.",
        "PQ is optimistic, because the held-out samples also chose the model.",
    ]


def test_8d_speaks_of_no_lost_cycle_where_it_kept_one_or_there_is_none(lab):
    assert "cycle" not in lab("8D 4").text + lab("8D 11").text


def test_8d_explains_by_the_method_that_it_used(lab):
    said = lab("8D 7 --method combined --max-degree 2")
    assert f"P = {said.facts['period P']} leaves V/E0" in said.text
    assert {row[2] for row in said.tables[1][1:] if row[1] != "0"} == {"4"}


def smoothed(x, L, alpha, beta, gamma):
    """Each smoother's one-step predictions from sample L on, then 3 more, by the definitions."""
    level, simple = x[0], []
    for sample in x[1:]:
        simple.append(level)
        level = alpha * sample + (1 - alpha) * level
    simple += [level] * 3

    def holt(s, b, c, samples, gamma):
        ahead = []
        for sample in samples:
            ahead.append(s + b + c[-L])
            new = alpha * (sample - c[-L]) + (1 - alpha) * (s + b)
            s, b = new, beta * (new - s) + (1 - beta) * b
            c.append(gamma * (sample - s) + (1 - gamma) * c[-L])
        return ahead + [s + m * b + c[m - 1 - L] for m in (1, 2, 3)]

    slope = (x[L : 2 * L].mean() - x[:L].mean()) / L
    line = x[:L].mean() + slope * (np.arange(L) - (L - 1) / 2)
    return {
        "simple": simple[L - 1 :],
        "Holt": holt(x[0], x[1] - x[0], [0] * L, x[1:], 0)[L - 1 :],
        "Holt-Winters": holt(line[-1], slope, list(x[:L] - line), x[L:], gamma),
    }


def test_smooth(lab):
    said = lab("smooth 2 --horizon 3 --alpha 0.3 --beta 0.1 --gamma 0.2")
    expected = smoothed(AIRLINE, 12, 0.3, 0.1, 0.2)
    rms = {name: np.mean((AIRLINE[12:] - x[:-3]) ** 2) ** 0.5 for name, x in expected.items()}
    assert said.facts == {
        "season's length L": "12",
        "simple": f"α = 0.3; RMS error {rms['simple']:.6g}",
        "Holt": f"α = 0.3, β = 0.1; RMS error {rms['Holt']:.6g}",
        "Holt-Winters": f"α = 0.3, β = 0.1, γ = 0.2; RMS error {rms['Holt-Winters']:.6g}",
    }
    header, when, columns = said.columns()
    assert (header[1:], when) == (list(expected), ["1961-01", "1961-02", "1961-03"])
    to_six_digits(columns, [x[-3:] for x in expected.values()])
    assert said.remarks == [f"The smallest one-step-ahead error: {min(rms, key=rms.get)}."]


def test_smooth_without_a_season(lab):
    said = lab("smooth mine.m --horizon 1", 2 * np.arange(30))  # Holt's line is exact
    assert said.facts["simple"] == "α = 1; RMS error 2"
    assert said.tables[0] == [["time", "simple", "Holt"], ["30", "58", "60"]]
    assert said.remarks == [
        "No season was found; give --period to add Holt-Winters.",
        "The smallest one-step-ahead error: Holt.",
    ]


def test_smooth_hands_its_options_on(lab):
    """With factors of 1, 0 and 0 the lecture's variant follows x, with its first slope."""
    said = lab("smooth 2 --horizon 2 --alpha 1 --beta 0 --gamma 0 --variant lecture")
    assert said.columns()[2][2].tolist() == [432 + 6, 432 + 12]
    said = lab("smooth 2 --horizon 3 --alpha 0.3 --beta 0.1 --gamma 0.2 --mode multiplicative")
    to_six_digits(said.columns()[2][2], [456.8852954062, 449.7221857838, 522.4438141345])  # R's
    assert lab("smooth mine.m --json", 2 * np.arange(30))["moving_average"]["s"][-1] == 54


def test_arma_tries_fewer_orders_on_a_short_series(lab):
    assert "of those tried (9)." in lab("arma mine.m", HURON[:29]).text


def test_arma(lab):
    said, y = lab("arma 12 -p 1 -q 1 --horizon 3"), HURON - HURON.mean()
    [phi], [theta], e = conditional_arma(y, 1, 1)
    assert list(said.facts) == ["orders p, q", "phi", "theta", "mean μ", "variance λ²"]
    assert_allclose(said.numbers("phi") + said.numbers("theta"), [phi, theta], atol=1e-4)
    to_six_digits(
        said.numbers("mean μ") + said.numbers("variance λ²"), [HURON.mean(), np.mean(e**2)]
    )
    header, when, (ypred, tube) = said.columns()
    assert (header, when) == (["time", "predicted", "3σ"], ["1973", "1974", "1975"])
    to_six_digits(ypred, HURON.mean() + (phi * y[-1] + theta * e[-1]) * phi ** np.arange(3))
    impulse = np.array([1, phi + theta, phi * (phi + theta)])
    assert_allclose(tube, 3 * np.sqrt(np.mean(e**2) * np.cumsum(impulse**2)), rtol=1e-4)
    assert said.remarks == [f"The residual looks white: {lags_outside(e)}"]


def test_arma_takes_the_orders_with_the_lowest_bic(lab):
    y = SUNSPOTS - SUNSPOTS.mean()
    errors = {(p, q): conditional_arma(y, p, q)[2] for p in range(3) for q in range(3)}
    bic = {pq: 309 * np.log(np.mean(e**2)) + sum(pq) * np.log(309) for pq, e in errors.items()}
    p, q = min(bic, key=bic.get)
    said = lab("arma 9 --max-order 2")
    assert said.facts["orders p, q"] == f"{p}, {q}"
    assert said.remarks == [
        f"ARMA({p}, {q}) has the lowest BIC of those tried (9).",
        f"The residual is not white: {lags_outside(errors[p, q])} Try a higher order.",
    ]


def test_millions_are_printed_in_full(lab):
    assert lab("8A mine.m --degree 0", [12345678, 12345679]).facts["theta"] == "12345678.5"


def test_8b_saves_the_noise_and_gives_its_variance_in_json(lab, tmp_path):
    v = deseasoned(detrended(AIRLINE, 2), 72)
    assert_allclose(lab("8B 2 --json")["lambda2_v"], np.mean(v**2))
    assert_allclose(load_series(tmp_path / "islab-out/ST2_v.m").y, v, atol=1e-9)


def test_8b_counts_both_periods_in_steps_of_ts(lab, tmp_path):
    t = np.delete(np.arange(97), [5, 40])
    script = f"ysta = {np.sin(2 * np.pi * t / 12).tolist()}; ntime = {t.tolist()}; Ts = NaN;"
    (tmp_path / "uneven.m").write_text(script, encoding="utf-8")
    said = lab("8B uneven.m --ts 2 --json")
    assert (said["P"] % 6, said["Pf"]) == (0, 6)


def test_8d_gives_the_noises_variance_in_json(lab):
    lambda2 = prediction(HURON, 5, 0, 1)[2]
    assert_allclose(lab("8D 12 --max-degree 0 --max-order 1 --json")["lambda2"], lambda2)


def test_8d_tries_every_degree_that_a_short_series_allows(lab):
    assert "degrees 0 to 6 and orders 1 to 1 to the first 7 " in lab("8D mine.m", HURON[:12]).text


def test_the_moving_average_spans_a_season(lab):
    said = lab("smooth 2 --alpha 0.3 --beta 0.1 --gamma 0.2 --json")
    assert_allclose([said["w"], said["moving_average"]["s"][-1]], [12, AIRLINE[-12:].mean()])


def test_arma_searches_only_the_order_that_was_left_out(lab):
    said = lab("arma 9 -q 0 --max-order 2 --json")  # the sunspots' cycle needs two poles
    assert (said["p"], said["q"]) == (2, 0)
    assert "of those tried (3)." in lab("arma 9 -q 0 --max-order 2").text
    assert "of those tried (3)." in lab("arma 9 -p 1 --max-order 2").text
