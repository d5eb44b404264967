"""The solutions of benchmarks/slips were written apart from each other. Copies are made here."""

import json
import tomllib
from pathlib import Path, PurePosixPath

import pytest
from classmates import files, write

from islab.grading.assignment.routines import ROUTINES
from islab.grading.collect.solutions import find_solutions
from islab.grading.copying.pairs import compare
from islab.grading.feedback.overview import index_page

SOLUTIONS = Path(__file__).parents[3] / "benchmarks/slips/solutions.toml"
APART = tomllib.loads(SOLUTIONS.read_text(encoding="utf-8")) | {"m": files("m"), "py": files("py")}
OTHERS = {name: APART[name] for name in ("vectorised", "toolbox", "scipy_calls")}

ORIGINAL = {
    "seasonal.m": """function [v, yS, P, V] = seasonal(ysta)
N = length(ysta);
E = ysta(:)' * ysta(:);
for P = 2:floor(N/2)
    V(P-1) = norm(ysta(:) - repeated(ysta, P))^2;
end
[least, k] = min(V);
P = k + 1;
yS = repeated(ysta, P);
if least >= E/4
    P = 0;
    yS = 0 * yS;
end
v = ysta(:) - yS;
end
function s = repeated(y, P)
L = floor(length(y)/P);
c = sum(reshape(y(1:L*P), P, L), 2) / L;
s = repmat(c, L + 1, 1);
s = s(1:length(y));
end
""",
    "seasonal.py": """import numpy as np
def seasonal(ysta):
    N = len(ysta)
    errors, seasons = [], []
    for P in range(2, N // 2 + 1):
        table = np.reshape(ysta[: N - N % P], (-1, P))
        season = np.tile(np.mean(table, axis=0), N // P + 1)[:N]
        seasons.append(season)
        errors.append(np.dot(ysta - season, ysta - season))
    best = int(np.argmin(errors))
    if 4 * errors[best] >= np.dot(ysta, ysta):
        return ysta, 0 * ysta, 0, errors
    return ysta - seasons[best], seasons[best], best + 2, errors
""",
}
MATLAB_COPY = {
    "Seasonal.m": """function [zg,sez,T,crit]=seasonal(x)
  % <b>Tema mea</b>\r
  en=x(:)'*x(:); n = numel( x );   % energia\r
  disp('start')
  for T = 2 : floor(n/2), crit(T-1) = norm( x(:)-extinde(x,T) )^2; end
  [m,i]=min(crit); T = 1+i;
  sez = extinde(x, ...
      T);
  if (en/4 <= m)
      sez = 0*sez; T = 0;
  end
  zg = x(:) - sez;
""",
    "extinde.m": """function r=extinde(z,T)
nr=floor(numel(z)/T); medii=sum(reshape(z(1:nr*T),T,nr),2)/nr;
r=repmat(medii,1+nr,1); r=r(1:numel(z));
""",
}
PYTHON_COPY = {
    "tema.py": '''import numpy
from numpy import dot as scalar, tile

def broken(:

def seasonal(x: list):
    """Componenta sezonieră."""
    n: int = len(x)
    V, toate = [], []
    for T in range(2, 1 + n//2):  # perioadele
        M = numpy.reshape(x[:n - n%T], (-1, T))
        s = tile(numpy.mean(M, axis=0),
                 n//T + 1)[:n]
        V.append(scalar(x-s, x-s))
        toate.append(s)
    print("gata")
    k = int(numpy.argmin(V))
    if scalar(x, x) <= V[k]*4: return x, 0*x, 0, V
    return (x - toate[k], toate[k], k + 2, V)
'''
}


def encoded(texts):
    return {PurePosixPath(name): text.encode() for name, text in texts.items()}


def compared(students, helpers=(), teams=(), repairs=()):
    code = {student: encoded(texts) for student, texts in students.items()}
    marks = {"mark": 0, "points": 1, "pending": None, "mistakes": [], "findings": []}
    results = [
        {"student": student, "total": 0, "points": 1, "pending": None, "copied": False}
        | {
            "routines": {
                name: marks
                | {"file": next((str(x.path) for x in find_solutions(own, routine)), None)}
                | {"repairs": dict(repairs).get((student, name), [])}
                for name, routine in ROUTINES.items()
            }
        }
        for student, own in code.items()
    ]
    routines = list(ROUTINES.values())
    return results, compare(results, code, routines, encoded(dict(helpers)), dict(teams))


def listed(*arguments, **options):
    return [(*pair.students, pair.routine) for pair in compared(*arguments, **options)[1].pairs]


def only(name):
    return {name: ORIGINAL[name]}


@pytest.mark.parametrize(
    ("name", "copy"), [("seasonal.m", MATLAB_COPY), ("seasonal.py", PYTHON_COPY)]
)
def test_a_disguised_copy_is_the_only_pair(name, copy):
    assert listed({"A": only(name), "B": copy} | OTHERS) == [("A", "B", "seasonal")]


def test_solutions_written_apart_are_not_listed():
    assert listed(APART | {"A": only("seasonal.m"), "B": only("seasonal.py")}) == []


def test_the_same_short_routine_is_not_enough():
    short = {"trend.m": files("m")["trend.m"]}
    assert listed({"A": short, "B": short} | OTHERS) == []


def test_the_helpers_a_team_and_what_most_share_are_left_out():
    both = {"A": only("seasonal.m"), "B": MATLAB_COPY} | OTHERS
    assert listed(both, helpers=only("seasonal.m")) == []
    assert listed(both, teams={"A": "Lupii", "B": "Lupii"}) == []
    assert listed(both | {"C": MATLAB_COPY, "D": MATLAB_COPY}) == []


def test_the_same_repair_is_grouped_and_is_further_evidence():
    def repair(file, before, after):
        return [{"file": file, "line": 8, "before": before, "after": after}]

    repairs = {
        ("A", "seasonal"): repair("seasonal.m", "P = k + 1;", "P = k + 2;"),
        ("B", "seasonal"): repair("Seasonal.m", "T=i+1 % perioada", "T=i+2 % perioada"),
        ("toolbox", "seasonal"): repair("seasonal.m", "P = P + 1;", "P = P - 1;"),
    }
    students = {"A": only("seasonal.m"), "B": MATLAB_COPY} | OTHERS
    results, likeness = compared(students, repairs=repairs)
    [pair], [without] = likeness.pairs, compared(students)[1].pairs
    assert pair.same_repair
    assert pair.evidence > without.evidence
    page = index_page(results, {}, likeness, [])
    assert '<td class="number">2</td>\n    <td>A, B</td>' in page
    assert "<td>toolbox</td></tr>" in page

    repairs["B", "seasonal"] = repair("Seasonal.m", "T=i+1", "T=i-1")
    [pair] = compared(students, repairs=repairs)[1].pairs
    assert not pair.same_repair


@pytest.mark.parametrize("name", ["trend.m", "trend.py"])
@pytest.mark.parametrize("body", ["", "\0 if (", "(" * 5000 + "1" + ")" * 5000, "1" + "+1" * 5000])
def test_any_file_can_be_compared(name, body):
    head = "function a = trend(y, p)\na = " if name == "trend.m" else "def trend(y, p):\n  a = "
    assert listed({"A": {name: head + body}} | OTHERS) == []


@pytest.mark.octave
def test_the_pair_is_shown_side_by_side_and_changes_no_mark(islab, tmp_path):
    for student, texts in ({"A": only("seasonal.m"), "B": MATLAB_COPY} | OTHERS).items():
        write(tmp_path / "class" / student, texts)
    islab("grade", "class", "--routines", "seasonal", "--no-repair")
    results = json.loads((tmp_path / "islab-out/results.json").read_bytes())
    [pair] = results["similar"]
    assert (pair["students"], pair["routine"], pair["score"] > 0.9) == (
        ["A", "B"],
        "seasonal",
        True,
    )
    assert [each["total"] for each in results["students"]] == [100] * 5
    page = (tmp_path / "islab-out/index.html").read_text(encoding="utf-8")
    assert "alike by chance" in page
    assert "<mark><i>18</i>c = sum(reshape(" in page
    assert "<span><i>2</i>  % &lt;b&gt;Tema mea" in page
