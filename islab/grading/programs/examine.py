"""Marking a student's test program."""

from dataclasses import replace
from threading import Event

from islab.grading.collect.solutions import Files
from islab.grading.execute.sandbox import Sandbox
from islab.grading.marking.marks import Mark, Pending


def mark_program(files: Files, blank: Mark, sandbox: Sandbox, stop: Event) -> Mark:
    """`blank` names the program and its points."""
    return replace(blank, pending=Pending.PERSON)
