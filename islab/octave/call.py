"""One call of a routine, kept as data so that Octave can repeat it."""

import inspect
from collections.abc import Callable
from functools import cached_property
from typing import Any, Generic, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


class Call(Generic[R]):
    """`Call(trend, y, 2).result` is `trend(y, 2)`."""

    def __init__(self, routine: Callable[P, R], /, *args: P.args, **options: P.kwargs) -> None:
        self.routine: Callable[..., R] = routine
        self.name = routine.__name__
        bound = inspect.signature(routine).bind(*args, **options)
        bound.apply_defaults()
        self.args: tuple[Any, ...] = bound.args
        # Defaults stay unsaid, since a student's version of the routine takes no options.
        defaults = routine.__kwdefaults__ or {}
        self.options: dict[str, Any] = {
            name: value
            for name, value in sorted(options.items())
            if value is not None
            and not (type(value) is type(defaults[name]) and value == defaults[name])
        }

    @cached_property
    def result(self) -> R:
        return self.routine(*self.args, **self.options)

    @property
    def outputs(self) -> dict[str, Any]:
        """The result under the course's names, in order."""
        result: Any = self.result
        if isinstance(result, tuple):
            return dict(result._asdict())  # type: ignore[attr-defined]
        return {{"interpolate": "yq", "moving_average": "s"}.get(self.name, "yAR"): result}

    @property
    def matlab_args(self) -> tuple[Any, ...]:
        """None becomes [], or is left out at the end; the options become name-value pairs."""
        given = 1 + max(n for n, arg in enumerate(self.args) if arg is not None)
        pairs = (item for pair in self.options.items() for item in pair)
        return (*([] if arg is None else arg for arg in self.args[:given]), *pairs)
