"""Looking for a wrong routine's repair, and confirming it as any submission is marked."""

from collections.abc import Sequence
from dataclasses import dataclass
from threading import Event

from islab.grading.assignment.cases import Practice, Use
from islab.grading.collect.solutions import Files, Solution
from islab.grading.execute.calling import callings
from islab.grading.execute.running import running
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.attempt import Attempt
from islab.grading.marking.judge import Judge, Verdict
from islab.grading.repair.candidates import Trusted
from islab.grading.repair.search import RepairSearch
from islab.grading.repair.trials import bench
from islab.grading.repair.versions import Version


@dataclass(frozen=True)
class Mender:
    judge: Judge
    verdicts: Sequence[Verdict]  # on the solution as it is
    practice: Practice
    sandbox: Sandbox
    stop: Event

    def mended(self, files: Files, solution: Solution, trusted: Trusted) -> Version | None:
        """The `trusted` routines have passed their own cases, so they are left alone."""
        routine = self.judge.routine
        probes = list(self.practice.cases(routine.name, Use.SMALL))

        def confirm(version: Version) -> bool:
            cases = [verdict.case for verdict in self.verdicts]
            cases += self.practice.cases(routine.name, Use.FRESH)
            with running(version.files, solution, routine, self.sandbox, self.stop) as call:
                attempt = Attempt(call, self.judge, [search.calling])
                return all(each.share == 1 for each in attempt.verdicts(cases))

        with bench(files, solution, routine, trusted, self.sandbox, self.stop) as trials:
            search = RepairSearch(
                trials, self.judge, solution.path, trusted, probes, self.verdicts, confirm
            )
            return search.repaired(Version(files), callings(routine, solution))
