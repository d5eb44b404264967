"""Which function in a student's files is the routine, and what its inputs are."""

from pathlib import PurePosixPath

import pytest

from islab.grading.assignment.routines import ROUTINES
from islab.grading.collect.solutions import find_solutions
from islab.grading.execute.calling import input_roles


@pytest.mark.parametrize(
    ("name", "source", "inputs"),
    [
        ("trend.m", "function [a, b, c] = fit(y, n)\nfunction [a, b, c, d] = g(z)\n", [("y", "n")]),
        ("trend.m", "ST1\nfunction show(y)\nend\nfunction [a, b] = fit(y, n)\nend\n", [("y", "n")]),
        ("trend.m", "%{\nfunction a = trend(z)\n%}\nfunction a = trend(y, p)\n", [("y", "p")]),
        ("lab.m", "x = 1;\nfunction a = fit(y, p)\nend\n", []),
        ("lab.py", "class A:\n    def trend(y, p): ...\nother, trend = 1, A.trend\n", [()]),
        ("lab.py", "trend = lambda y, p: 0\n", [()]),
        ("lab.py", "trend = np.polyval(c, t)\n", []),
    ],
)
def test_the_routine_is_found(name, source, inputs):
    solutions = find_solutions({PurePosixPath(name): source.encode()}, ROUTINES["trend"])
    assert [solution.inputs for solution in solutions] == inputs


@pytest.mark.parametrize(
    ("routine", "declared", "roles"),
    [
        ("trend", "y p K", "y p 0"),
        ("trend", "y k", "y p"),
        ("trend", "t y p", "1:N y p"),
        ("trend", "serie grad timp Kpred", "y p 1:N 0"),
        ("trend", "y p weights", "y p"),
        ("seasonal", "ysta Pmax afisare", "ysta floor(N/2) 0"),
        ("stochastic", "v Ny na", "v N na"),
        ("ts_predict", "y Na K Pmax", "y Na K Pmax"),
        ("ts_predict", "y ntime n_pred p_max na_max", "y 1:N K Pmax Na"),
    ],
)
def test_an_input_is_supplied_only_where_its_meaning_is_plain(routine, declared, roles):
    assert input_roles(declared.split(), ROUTINES[routine]) == tuple(roles.split())
