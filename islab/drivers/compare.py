"""A lab's results beside MATLAB code's: the twin's, the user's own, or a saved workspace."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from islab._errors import IslabError
from islab._files import bundled
from islab.drivers.lab import Lab
from islab.drivers.labs import lab_8a, lab_8b, lab_8c, lab_8d
from islab.drivers.lecture import arma_lab, smooth_lab
from islab.drivers.stages import SHIPPED, Source
from islab.language import tr
from islab.octave.call import Call
from islab.octave.comparison import TOLERANCE, Difference
from islab.octave.parity import judge
from islab.octave.records import TWIN, read_records
from islab.octave.runner import Failure, Request, find_octave, octave_version, run_octave
from islab.series import read_variables


@dataclass
class Comparison:
    lab: Lab
    other: str  # the other side, as a legend names it
    how: str  # and as a sentence
    differences: list[Difference] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not self.failures and all(each.agrees for each in self.differences)

    @property
    def largest(self) -> float:
        """The largest relative difference among the outputs that are held to 1e-9 or exactly."""
        return max((d.relative for d in self.differences if d.tolerance <= TOLERANCE), default=0)

    def add(self, call: Call[Any], theirs: dict[str, Any] | Sequence[Any] | Failure) -> None:
        if isinstance(theirs, Failure):
            self.failures.append(f"{call.name}: {theirs.message}")
            return
        named = theirs if isinstance(theirs, dict) else dict(zip(call.outputs, theirs, strict=True))
        prefix = f"{call.name}." if self.lab.name == "smooth" else ""
        self.differences += [replace(d, name=prefix + d.name) for d in judge(call, named)]
        self.absent += [prefix + name for name in call.outputs if name not in named]


def every_lab() -> Iterator[Lab]:
    """Each lab with its defaults on each shipped series; gaps are filled where they must be."""
    for lab in (lab_8a, lab_8b, lab_8c, lab_8d, smooth_lab, arma_lab):
        for n in SHIPPED:
            options = {"fill": lab in (smooth_lab, arma_lab)}
            yield lab(Source(str(n), data=bundled("STdata"), options=options, resume=False))


def with_twin(labs: list[Lab], recorded: bool = False, timeout: float = 600) -> list[Comparison]:
    """Against the twin, run now if Octave is here, and otherwise as it was recorded."""
    calls = [call for lab in labs for call in lab.calls]
    answers: Sequence[Any]  # each call with its outputs
    if recorded or not find_octave():
        records = read_records()
        answers = [records.find(call) for call in calls]
        if any(answer is None for answer in answers):
            raise IslabError(
                tr(
                    "This run is not among the recorded ones: those are the shipped series with "
                    "the default options. Run it live, with GNU Octave installed, or use --against."
                )
            )
        how = tr("Compared with runs recorded in Octave {version}.", version=records.octave)
        how = how if recorded else tr("Octave was not found.") + " " + how
    else:
        answers = list(zip(calls, run_calls(calls, TWIN, timeout, signal=False), strict=True))
        how = tr(
            "Compared with the MATLAB twin, run in Octave {version}.", version=octave_version()
        )
    comparisons, answer = [Comparison(lab, "Octave", how) for lab in labs], iter(answers)
    for comparison in comparisons:
        for _ in comparison.lab.calls:
            comparison.add(*next(answer))
    return comparisons


def with_folder(lab: Lab, folder: Path, timeout: float) -> Comparison:
    """Against the user's own routines, run in Octave."""
    calls = [call for call in lab.calls if (folder / f"{call.name}.m").is_file()]
    if not calls:
        raise IslabError(
            tr(
                "{folder} has no {name}.m. Give the folder that holds it.",
                folder=folder,
                name=lab.calls[0].name,
            )
        )
    names = ", ".join(str(folder / f"{call.name}.m") for call in calls)
    comparison = Comparison(lab, "Octave", tr("Compared with {files}, run in Octave.", files=names))
    for call, answer in zip(calls, run_calls(calls, folder, timeout, signal=True), strict=True):
        comparison.add(call, answer)
    return comparison


def with_file(lab: Lab, path: Path) -> Comparison:
    """Against saved variables; a struct named after a routine holds that routine's outputs."""
    variables = read_variables(path)
    comparison = Comparison(lab, path.name, tr("Compared with the variables in {path}.", path=path))
    for n, call in enumerate(lab.calls):
        struct = variables.get(call.name)
        if isinstance(struct, dict):
            comparison.add(call, struct)
        # A workspace may have an a or an s of its own, so a lesser routine must be there in full.
        elif lab.name != "smooth" and (n == 0 or call.outputs.keys() <= variables.keys()):
            comparison.add(call, dict(variables))
    if not comparison.differences:
        wanted = [call.name for call in lab.calls] if lab.name == "smooth" else lab.calls[0].outputs
        raise IslabError(
            tr(
                "{path} holds none of {names}. Save them under those names.",
                path=path,
                names=", ".join(wanted),
            )
        )
    return comparison


def run_calls(calls: list[Call[Any]], folder: Path, timeout: float, *, signal: bool) -> list[Any]:
    requests = [Request(call.name, call.matlab_args, len(call.outputs)) for call in calls]
    return list(run_octave(requests, folder, timeout=timeout, signal=signal))
