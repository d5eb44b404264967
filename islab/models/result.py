"""What every result has besides being a named tuple."""

from typing import Any, Self

import numpy as np


class Result:
    """Prints as a short summary, and can carry attributes that are not part of the tuple.

    The tuple mirrors MATLAB's outputs and never grows; anything more is an attribute.
    """

    def carrying(self, **attributes: object) -> Self:
        self.__dict__.update(attributes)
        return self

    def __repr__(self) -> str:
        fields: dict[str, Any] = self._asdict()  # type: ignore[attr-defined]
        width = max(map(len, fields))
        rows = (f"  {name:<{width}} = {_brief(value)}" for name, value in fields.items())
        return "\n".join([type(self).__name__, *rows])


def _brief(value: Any) -> str:
    if not isinstance(value, np.ndarray):
        return f"{value:.6g}" if isinstance(value, float) else str(value)
    shown = " ".join(f"{x:.6g}" for x in value.flat[:5])
    if value.size <= 5 and value.ndim == 1:
        return f"[{shown}]"
    return f"[{shown} ...] ({'x'.join(map(str, value.shape))} values)"
