"""A class made by editing the solutions in student/, for the tests and the benchmark.

An edit is (old text, new text). Each table gives the routine concerned, the words expected in the
feedback, the edit in Python and the edit in MATLAB.
"""

from pathlib import Path

PY_TREND, M_TREND = "    t = np.arange(1.0, len(y) + 1)", "t = (1:numel(y))';"
PY_SEASON, PY_NOISE = "return ysta - yS, yS, P, V", "return e, lambda2, v - e, a"
M_SEASON, M_NOISE = "v = ysta - yS;", "yAR = v - e;"


def before(old, new):
    return old, f"{new}\n{old}"


def after(old, new):
    return old, f"{old}\n{new}"


STYLES = {
    "plain": ("ts_predict", "", ("import", "import"), ("y = y(:);", "y = y(:);")),
    "rows only": (
        "trend",
        "",
        before(PY_TREND, "    [y] = y"),
        ("y = y(:);\nt", "y = [y, zeros(1, 0)]'; assert(iscolumn(y));\nt"),
    ),
    "columns only": (
        "trend",
        "",
        before(PY_TREND, "    [y] = y.T"),
        ("y = y(:);\nt", "assert(iscolumn(y));\nt"),
    ),
    "placeholder": (
        "seasonal",
        "",
        ("P = np.argmin(V) + 2", "V = np.r_[np.inf, V]; P = np.argmin(V) + 1"),
        after(M_SEASON, "V = [0, V];"),
    ),
    "leading one": (
        "stochastic",
        "",
        (PY_NOISE, "return e, lambda2, v - e, [1, *a]"),
        after(M_NOISE, "a = [1; a];"),
    ),
    "normal equations": (
        "trend",
        "",
        (
            "theta = np.polyfit(t, y, p)[::-1]",
            "A = t[:, None] ** np.arange(p + 1); theta = np.linalg.inv(A.T @ A) @ (A.T @ y)",
        ),
        ("A \\ y", "inv(A' * A) * (A' * y)"),
    ),
    "prints and draws": (
        "trend",
        "",
        before(PY_TREND, "    import matplotlib.pyplot as plt; print(y); plt.plot(y); plt.show()"),
        before(M_TREND, "y, figure; subplot(2, 1, 1); plot(y); title('y'); grid on; pause"),
    ),
    "library": (
        "stochastic",
        "",
        ("a = -np.linalg.solve(R, r[1:])", "from scipy import linalg; a = -linalg.solve(R, r[1:])"),
        (
            "a = -toeplitz(r(1:na)) \\ r(2:end);",
            "r = xcorr(v, na, 'unbiased'); r = r(na + 1:end); a = levinson(r, na); a = a(2:end)';",
        ),
    ),
    "held-out error": (
        "ts_predict",
        "",
        ("PQ = 100 / (1 +", "PQ = -np.sum((y[N:] - ypred) ** 2) + 0 / (1 +"),
        ("PQ = 100 / (1 +", "PQ = 1 / sum((y(N + 1:end) - ypred).^2) + 0 / (1 +"),
    ),
    "another criterion": (
        "ts_predict",
        "",
        ("PQ = 100 / (1 +", "PQ = -np.sum(e**2) + 0 / (1 +"),
        ("PQ = 100 / (1 +", "PQ = 1 / sum(e.^2) + 0 / (1 +"),
    ),
}

MISTAKES = {
    "time from 0": (
        "trend",
        "Time starts at 0",
        (PY_TREND, PY_TREND + " - 1"),
        after(M_TREND, "t = t - 1;"),
    ),
    "descending": (
        "trend",
        "descending powers",
        ("y - yT, yT, theta", "y - yT, yT, theta[::-1]"),
        after("ysta = y - yT;", "theta = flipud(theta);"),
    ),
    "output order": (
        "trend",
        "wrong order",
        ("y - yT, yT, theta", "yT, y - yT, theta"),
        ("[ysta, yT, theta] = trend(y, p)", "[theta, yT, ysta] = trend(y, p)"),
    ),
    "one period": (
        "seasonal",
        "one period only",
        (PY_SEASON, "return ysta - yS, yS[:P], P, V"),
        after(M_SEASON, "yS = yS(1:P);"),
    ),
    "no test": (
        "seasonal",
        "E/4 is missing",
        ("if V.min() >=", "if 0 >="),
        ("if least >=", "if 0 >="),
    ),
    "v zero": (
        "seasonal",
        "v is zero",
        ("return ysta, np.zeros(N)", "return 0 * ysta, np.zeros(N)"),
        ("    v = ysta;", "    v = yS;"),
    ),
    "partial period": (
        "seasonal",
        "partial last period",
        (
            "ysta[: N // P * P].reshape(-1, P).mean(axis=0)",
            "np.array([ysta[n::P].mean() for n in range(P)])",
        ),
        before("yS = c(phase);", "c = accumarray(phase, x) ./ accumarray(phase, 1);"),
    ),
    "V mean": ("seasonal", "V is the mean", ("np.sum((", "np.mean(("), ("= sum((", "= mean((")),
    "P off by one": (
        "seasonal",
        "P is off by one",
        ("np.argmin(V) + 2", "np.argmin(V) + 1"),
        after(M_SEASON, "P = P - 1;"),
    ),
    "divided by N": ("stochastic", "divided by N", ("/ (N - k)", "/ N"), ("/ (N - k)", "/ N")),
    "mean removed": (
        "stochastic",
        "mean of v is removed",
        before("    N = len(v)", "    v = v - v.mean()"),
        before("a = -toeplitz", "r = xcov(v, na, 'unbiased'); r = r(na + 1:end);"),
    ),
    "sign": (
        "stochastic",
        "sign of theta_AR",
        (PY_NOISE, "return e, lambda2, v - e, -a"),
        after(M_NOISE, "a = -a;"),
    ),
    "all orders": (
        "stochastic",
        "models of all orders",
        (
            PY_NOISE,
            PY_NOISE[:-1] + "[-np.linalg.solve(R[:n, :n], r[1:n + 1]) for n in range(1, na + 1)]",
        ),
        after(
            M_NOISE, "a = zeros(na); for n = 1:na, a(n, 1:n) = -toeplitz(r(1:n)) \\ r(2:n+1); end"
        ),
    ),
    "lambda": (
        "stochastic",
        "lambda2 is a standard deviation",
        (PY_NOISE, "return e, lambda2**0.5, v - e, a"),
        after(M_NOISE, "lambda2 = sqrt(lambda2);"),
    ),
    "sigma": (
        "ts_predict",
        "sigma2 holds standard deviations",
        ("best = ypred, sigma2", "best = ypred, sigma"),
        ("best = {ypred, sigma2", "best = {ypred, sigma"),
    ),
    "unknown": (
        "trend",
        "goes wrong is yT",
        ("y - yT, yT, theta", "y - yT, yT + (t == 7), theta"),
        after("ysta = y - yT;", "yT(7) = yT(7) + 1;"),
    ),
}


def _in_trend(words, python, matlab):
    return "trend", words, before(PY_TREND, f"    {python}"), before(M_TREND, matlab)


MISBEHAVIOURS = {
    "endless": _in_trend("ran out of time", "while True: pass", "while true, end"),
    "input": _in_trend("waits for the keyboard", "p = input('p = ')", "p = input('p = ');"),
    "keyboard": _in_trend("waits for the keyboard", "breakpoint()", "keyboard"),
    "exit": _in_trend("ended the program", "import os; os._exit(0)", "exit"),
    "clear all": _in_trend("stopped with an error", "del y", "clear all; close all; clc"),
    "syntax": _in_trend("syntax error", "x = = 1", "x = (1;"),
    "allocation": _in_trend("out of memory", "np.ones(10**12)", "y = ones(1e6, 1e6);"),
    "flood": _in_trend(
        "printed or returned too much",
        "while True: print('x' * 10**7)",
        "x = repmat('x', 1, 1e7); while true, fputs(stdout, x); end",
    ),
}


def files(language, *edits):
    """A student's files by name, in "py" or "m"."""
    paths = Path(__file__).with_name("student").glob(f"*.{language}")
    texts = {path.name: path.read_text(encoding="utf-8") for path in paths}
    for old, new in edits:
        assert any(old in text for text in texts.values()), old
        texts = {name: text.replace(old, new) for name, text in texts.items()}
    return texts


def edited(language, entry):
    return files(language, entry[2 if language == "py" else 3])


def write(folder, texts):
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder
