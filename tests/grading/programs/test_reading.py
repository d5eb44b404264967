"""Understanding a program's questions, and the numbers on its graphs."""

import pytest

from islab.grading.programs.prompts import Keyboard
from islab.grading.programs.texts import holds


@pytest.mark.parametrize(
    ("prompt", "line", "answer"),
    [
        ("Introduceți gradul polinomului pentru seria 4: ", "x = input(s)", "3"),
        ("Order of the trend polynomial: ", "x = input(s)", "3"),
        ("Ordinul modelului AR: ", "x = input(s)", "6"),
        ("> ", "na = input(s)", "6"),
        ("Orizontul de predicție: ", "x = input(s)", "5"),
        ("Enter the series: ", "x = input(s)", "4"),
        ("Degree and AR order, with a comma: ", "a, b = eval(input(s))", "3,6"),
        ("For series 4, give the degree: ", "x = input(s)", "3"),
        ("Press Enter for the next series", "input(s)", ""),
        ("Afișăm graficele? (da/nu)", "x = input(s)", "da"),
    ],
)
def test_a_question_is_understood(prompt, line, answer):
    assert Keyboard(sta=False, series=[4]).answer(prompt, [line], False) == answer


def test_a_refused_series_is_followed_by_another_and_a_second_round_is_not_begun():
    keyboard = Keyboard(sta=True)
    answers = [keyboard.answer("nts (1..3): ", [""], done) for done in (False, False, True)]
    assert answers == ["4", "2", None]


@pytest.mark.parametrize("value", [23497.4896, 2.7944, 0.034825, 481252.3])
@pytest.mark.parametrize("form", ["{}", "{:.2f}", "{:.3g}", "{:e}", "{:,.3f}", "λ^2={:.4f}."])
def test_a_number_is_read_at_any_precision(value, form):
    assert holds(form.format(value), value)
    assert not holds(form.format(value * 1.5), value)


def test_other_digits_are_not_taken_for_it():
    assert not holds(r"Figura 2: \lambda^2, P = 2", 2.1)
    assert holds(r"$2.35 \times 10^{4}$", 23497.5)
