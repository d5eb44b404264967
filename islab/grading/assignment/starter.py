"""Skeletons for students to fill in: each routine's signature and task."""

from collections.abc import Iterator, Sequence
from textwrap import fill

from islab.grading.assignment.routines import Routine
from islab.language import tr


def skeletons(routines: Sequence[Routine], language: str) -> Iterator[tuple[str, str]]:
    """The name and the text of each file."""
    for routine in routines:
        name, inputs, outputs = routine.name, ", ".join(routine.inputs), ", ".join(routine.outputs)
        task = [tr(routine.task), tr("Test your solution with: islab check DIR")]
        todo = tr("Write your solution here.")
        if language == "matlab":
            text = "\n%\n".join(
                fill(x, 80, initial_indent="%   ", subsequent_indent="%   ") for x in task
            )
            body = f"%{name.upper()}\n{text}\n\nerror('{todo}');\nend\n"
            yield f"{name}.m", f"function [{outputs}] = {name}({inputs})\n{body}"
        else:
            text = "\n\n    ".join(fill(x, 80, subsequent_indent="    ") for x in task)
            body = f'    """{text}\n    """\n    raise NotImplementedError("{todo}")\n'
            head = f"import numpy as np\n\n\ndef {name}({inputs}):\n"
            yield f"{name}.py", f"{head}{body}    return {outputs}\n"
