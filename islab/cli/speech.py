"""How the command line speaks: in which language, by its options' names, with no traceback."""

import io
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import typer
from typer.core import TyperCommand

from islab._errors import IslabError, IslabWarning
from islab._files import cause_of
from islab.drivers.output import printable
from islab.language import later, set_language, set_options, tr

# The routines' arguments that go by another name here; the first that a command has is meant.
_OPTION_OF = {
    "K": ["horizon"],
    "p": ["degree", "order"],
    "q": ["ma_order"],
    "na": ["order"],
    "nc": ["ma_order"],
    "Pmax": ["max_degree"],
    "Na": ["max_order"],
    "Nc": ["max_ma_order"],
    "Ts": ["ts"],
    "L": ["period"],
    "w": ["window"],
}
# What the parser of the arguments says, in English only.
_PARSER_SAYS = (
    later("No such option: {option}"),
    later("(Possible options: {options})"),
    later("No such command {name}."),
    later("Did you mean {name}?"),
    later("Missing command."),
    later("Missing argument {name}."),
    later("Missing option {option}."),
    later("Got unexpected extra argument(s) ({words})"),
    later("Option {option} requires an argument."),
    later("Option {option} requires {count} arguments."),
    later("Option {option} does not take a value."),
    later("{value} is not a valid int."),
    later("{value} is not a valid int range."),
    later("{value} is not a valid integer."),
    later("{value} is not a valid float."),
    later("{value} is not a valid float range."),
    later("{value} is not one of {choices}."),
    later("{value} is not in the range {range}."),
    later("Invalid value for {option}:"),
)
UsageError: Any = typer.BadParameter.__base__  # typer does not export it


def with_aliases(names: dict[str, str]) -> dict[str, str]:
    """What the user types for each parameter, under the routines' names for it too."""
    return names | {
        argument: names[parameter]
        for argument, parameters in _OPTION_OF.items()
        for parameter in reversed(parameters)
        if parameter in names
    }


class NamingCommand(TyperCommand):
    """While it runs, a message about K says --horizon."""

    def invoke(self, ctx: Any) -> Any:
        options = [each for each in self.params if each.param_type_name == "option"]
        set_options(with_aliases({str(each.name): each.opts[0] for each in options}))
        return super().invoke(ctx)


@contextmanager
def at_the_terminal(arguments: Sequence[str]) -> Iterator[None]:
    """Inside this, a warning is one line, and bad input is one message and exit code 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows would pipe σ and ș in a code page
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    set_language(_language_in(arguments))
    set_options({})
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", IslabWarning)
            warnings.showwarning = lambda message, *_: _say(tr("Warning:"), str(message))
            yield
    except (IslabError, OSError, MemoryError, UsageError) as error:
        if type(error).__name__ != "NoArgsIsHelpError":  # that one has printed the help
            _say(tr("Error:"), explained(error))
        sys.exit(2)
    except (KeyboardInterrupt, typer.Abort):
        sys.exit(130)
    finally:
        set_options(None)


def explained(error: Any) -> str:
    if isinstance(error, MemoryError):
        return tr("Out of memory. Ask for less.")
    if isinstance(error, OSError):
        return f"{error.filename}: {cause_of(error)}." if error.filename else cause_of(error)
    if isinstance(error, UsageError):
        command = error.ctx.command_path if error.ctx else "islab"
        advice = tr("For the options, run: {command} --help", command=command)
        return f"{_retold(error.format_message())}\n{advice}"
    return str(error)


def _retold(message: str) -> str:
    """The parser's message, with each phrase that we know put into the user's language."""
    for phrase in _PARSER_SAYS:
        words = re.sub(r"\\{(\w+)\\}", r"(?P<\1>\\S+(?:,? \\S+)*?)", re.escape(phrase))
        if found := re.search(words, message):
            message = message.replace(found[0], tr(phrase, **found.groupdict()))
    return message


def _language_in(arguments: Sequence[str]) -> str | None:
    """--lang is read ahead of the parser, whose own errors must be in that language."""
    words = [part for word in arguments for part in word.split("=", 1)]
    return dict(pairwise(words)).get("--lang")


def _say(kind: str, message: str) -> None:
    print(kind, "\n".join(map(printable, message.splitlines())), file=sys.stderr)
