"""Skeletons for students to fill in: the signature and task of each routine and test program."""

import keyword
import re
from collections.abc import Iterator, Sequence
from textwrap import fill, indent

from islab.grading.assignment.routines import ROUTINES, Routine
from islab.grading.programs.tasks import TASKS
from islab.grading.starter.matlab_text import in_ascii, quoted
from islab.language import later, tr

# What a student who has only the skeleton would still have to guess.
_DETAILS = {
    "stochastic": later(
        "The sum in r(k) runs over n = k+1..N, for k = 0..na. The recursion solves the equations "
        "r(k) + a1*r(|k-1|) + ... + a_na*r(|k-na|) = 0 for k = 1..na, and ends with "
        "lambda2 = r(0) + a1*r(1) + ... + a_na*r(na)."
    ),
    "ts_predict": later(
        "With N modelled samples, the trend is extended to the instants N+1..N+K, yS goes on "
        "repeating from where it stopped, and v follows v(n) = -a1*v(n-1) - ... - a_na*v(n-na). "
        "The impulse response follows the same recursion, with zeros before its first value. "
        "The error is the held-out samples less ypred. The other outputs are those of the chosen "
        "model's three stages, on the N samples, and P0 is its period P."
    ),
}
_CALLS = {"ISLAB_8C": ("seasonal", "stochastic"), "ts_predict": ("trend", "seasonal", "stochastic")}
_WIDTH, _GLUE = 88, "\N{NO-BREAK SPACE}"


def skeletons(routines: Sequence[Routine], language: str) -> Iterator[tuple[str, str]]:
    """The name and the text of each file."""
    defined = ROUTINES | {routine.name: routine for routine in routines}
    for routine in routines:
        if language == "matlab":
            text = _matlab_program(routine, defined) if routine.tests else _matlab(routine)
            yield f"{routine.name}.m", in_ascii(text)
        else:
            text = _python_program(routine, defined) if routine.tests else _python(routine)
            yield f"{routine.name}.py", text


def _matlab(routine: Routine) -> str:
    paragraphs = [
        *_task(routine),
        tr("Test your solution by typing islab_check, or in a terminal with: islab check DIR"),
    ]
    return (
        f"function {_matlab_call(routine)}\n%{routine.name.upper()}\n"
        f"{_wrapped(paragraphs, '%   ')}\n\n"
        f"error({quoted(tr('Write your solution here.'))});\nend\n"
    )


def _python(routine: Routine) -> str:
    paragraphs = [
        *_task(routine),
        tr(
            "Vectors are 1-D NumPy arrays. This text counts from 1, so x(1) is x[0]. You may use "
            "NumPy and SciPy, but a solution that calls islab is refused."
        ),
        tr("Test your solution with: islab check DIR"),
    ]
    return (
        f"import numpy as np\n{_imports(_CALLS.get(routine.name, ()))}\n\n"
        f"def {routine.name}({_python_names(routine.inputs)}):\n"
        f'    """{_wrapped(paragraphs, "    ").lstrip()}\n    """\n'
        f"    raise NotImplementedError({tr('Write your solution here.')!r})\n"
        f"    return {_python_names(routine.outputs)}\n"
    )


def _matlab_program(program: Routine, defined: dict[str, Routine]) -> str:
    sta = TASKS[program.name].stationarised
    data = tr(
        "{load} defines {series}, the instants ntime, and the texts label, unit and yunit.",
        load="eval(['ST' num2str(nts) '_sta'])" if sta else "eval(['ST' num2str(nts)])",
        series="ysta" if sta else "y",
    )
    calls = [f"{_matlab_call(defined[name])};" for name in _called(program)]
    return (
        f"%{program.name}\n{_wrapped(_program_task(program, data, calls), '%   ')}\n\n"
        f"error({quoted(tr('Write your program here.'))});\n"
    )


def _python_program(program: Routine, defined: dict[str, Routine]) -> str:
    sta = TASKS[program.name].stationarised
    data = tr(
        "{load} has the samples .y, the instants .ntime, and the texts .label, .unit and .yunit. "
        "That is all of islab that the program may call.",
        load='load_series(f"ST{nts}_sta.m")' if sta else "load_series(nts)",
    )
    called = [defined[name] for name in _called(program)]
    calls = [f"{_python_names(r.outputs)} = {r.name}({_python_names(r.inputs)})" for r in called]
    return (
        f"{_wrapped(_program_task(program, data, calls), '# ')}\n\n"
        "import matplotlib.pyplot as plt\nimport numpy as np\nfrom islab import load_series\n"
        f"{_imports(_called(program))}\n"
        f"raise NotImplementedError({tr('Write your program here.')!r})\n"
    )


def _task(routine: Routine) -> list[str]:
    """The details are left out where the instructor's solution is not the book's."""
    is_the_books = routine.name in _DETAILS and routine.task == ROUTINES[routine.name].task
    return [tr(routine.task), *([tr(_DETAILS[routine.name])] if is_the_books else [])]


def _program_task(program: Routine, data: str, calls: list[str]) -> list[str]:
    task = TASKS[program.name]
    return [
        tr(task.steps),
        "\n".join(f"    {call}" for call in calls),
        tr(
            "Plot {curve}, and write {number} on the graph, in a title, a text or a legend. Every "
            "pair of axes needs a title, two labels and limits that show the data, and a legend if "
            "it has several curves.",
            curve=tr(task.curve),
            number=tr(task.number),
        ),
        data,
        tr(
            "Put the series' files in this folder: your course's, or those that islab export DIR "
            "writes in DIR/STdata."
        ),
        tr("Test your program with: islab check DIR --routines {name}", name=program.name),
    ]


def _called(program: Routine) -> tuple[str, ...]:
    assert program.tests
    return _CALLS.get(program.name, (program.tests.name,))


def _matlab_call(routine: Routine) -> str:
    return f"[{', '.join(routine.outputs)}] = {routine.name}({', '.join(routine.inputs)})"


def _python_names(names: Sequence[str]) -> str:
    """An instructor's MATLAB may well have an output called lambda."""
    return ", ".join(f"{name}_" if keyword.iskeyword(name) else name for name in names)


def _imports(names: Sequence[str]) -> str:
    return "\n" * bool(names) + "".join(f"from {name} import {name}\n" for name in names)


def _wrapped(paragraphs: Sequence[str], margin: str) -> str:
    """No line ends inside a formula. A paragraph that starts with spaces is code, and stays."""

    def filled(paragraph: str) -> str:
        if paragraph.startswith(" "):
            return indent(paragraph, margin)
        glued = re.sub(r"( [-+=.]+)+ ", lambda signs: signs[0].replace(" ", _GLUE), paragraph)
        lines = fill(glued, _WIDTH - len(margin), break_on_hyphens=False)
        return indent(lines.replace(_GLUE, " "), margin)

    return f"\n{margin.rstrip()}\n".join(map(filled, paragraphs))
