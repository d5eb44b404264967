"""The arithmetic of a mark, on verdicts that are made up, so that no solution has to run."""

from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np
import pytest

from islab.grading.assignment.cases import Case
from islab.grading.assignment.routines import SEASONAL, TREND
from islab.grading.assignment.rubric import Terms
from islab.grading.marking.judge import Judge
from islab.grading.marking.key import Key
from islab.grading.marking.marks import Mark, Repair, Report

CASE = Case(TREND, np.array([1.0, 2.0, 6.0]), (0,))  # a trend of degree 0 is the mean, 3
RIGHT = [np.array([-2.0, -1.0, 3.0]), np.full(3, 3.0), np.array([3.0])]


def verdict(right_outputs):
    reply = [value + (n >= right_outputs) for n, value in enumerate(RIGHT)]
    return Judge(TREND, Terms(), Key()).verdict(CASE, {"p": 0}, reply)


@pytest.mark.parametrize(
    ("right_outputs", "edits", "grade"), [(0, 0, 0), (0, 1, 45), (0, 2, 30), (2, 2, 40)]
)
def test_each_edit_costs_a_quarter_unless_the_outputs_earn_more(right_outputs, edits, grade):
    repairs = (Repair(PurePosixPath("trend.m"), 1, "a", "b"),) * edits
    mark = Mark(TREND, 60, verdicts=(verdict(right_outputs),), repairs=repairs, slip=0.25)
    assert mark.grade == grade


def test_routines_count_by_their_points():
    marks = Mark(TREND, 1, verdicts=(verdict(3),)), Mark(SEASONAL, 4)
    assert Report(marks, 10).grade == 2


@pytest.mark.parametrize(
    ("right_outputs", "unsettled", "needed"), [(2, True, True), (3, True, False), (2, False, False)]
)
def test_a_loss_where_the_course_has_no_answer_needs_a_person(right_outputs, unsettled, needed):
    assert replace(verdict(right_outputs), unsettled=unsettled).needs_person is needed
