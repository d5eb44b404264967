"""What cannot affect an output is dropped or guarded, and nothing else is."""

import pytest

from islab.grading.source.inert import relevance
from islab.grading.source.trees import parse


def sorted_out(body):
    found = relevance(parse(f"function y = f(x)\n{body}\nend\n".encode()))
    return [[s.node.text.decode() for s in kind] for kind in (found.inert, found.doubtful)]


@pytest.mark.parametrize(
    "idle",
    [
        "t = table(x, y)",
        "plot(x, y, LineWidth=2)",
        "fprintf('%d', nosuch(y))",
        "x = 0",
        "if any(y < 0), disp('negative'); end",
        "for n = 1:3, z(n) = y(n); end",
        "try, h = figure; catch, disp('no'); end",
    ],
)
def test_a_statement_that_no_output_depends_on_is_inert(idle):
    assert sorted_out(f"y = 2 * x;\n{idle}") == [[idle], []]


def test_so_is_what_only_such_a_statement_needs():
    inert, _ = sorted_out("t0 = tic; y = x; h = plot(y); h.Color = 'r'; disp(toc(t0))")
    assert inert == ["t0 = tic", "h = plot(y)", "h.Color = 'r'", "disp(toc(t0))"]


def test_so_is_a_value_that_is_overwritten():
    assert sorted_out("y = nosuch(x); y = x;") == [["y = nosuch(x)"], []]


@pytest.mark.parametrize(
    "body",
    [
        "y = x; y(2) = 0;",
        "y = 0; s = 0; for n = 1:3, y = y + s; s = n; end",
        "y = 0; while true, y = y + 1; if y > x, break; end, end",
        "y = 1; if x < 0, return; end, y = 2;",
        "y = x; if isempty(x), error('empty'); end",
        "global G; G = x; y = 1;",
        "persistent n; y = n; n = x;",
        "a = 2; y = eval('a');",
        "m = Model(); m.step(x); y = m.value;",
        "s.a = x; y = cell2mat(struct2cell(s));",
        "y = 0; add(); function add(), y = y + x; end",
    ],
)
def test_whatever_an_output_may_depend_on_is_run_as_it_stands(body):
    assert sorted_out(body) == [[], []]


def test_a_call_that_may_act_is_tried_with_what_it_needs():
    assert sorted_out("y = x; z = 2 * y; report(z);") == [[], ["z = 2 * y", "report(z)"]]


@pytest.mark.parametrize("body", ["y = (x; disp(y)", "y = 2 x; disp(y)", "y = x; y += 1; disp(y)"])
def test_nothing_is_dropped_from_a_file_that_is_not_plainly_matlab(body):
    assert sorted_out(body) == [[], []]
