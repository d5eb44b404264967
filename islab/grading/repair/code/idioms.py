"""How each language spells what the edits need. A number beside a spelling is its cost."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from islab.grading.repair.code import from_matlab, from_python
from islab.grading.repair.code.tree import Part

Costs = Mapping[str, float]


@dataclass(frozen=True)
class Idioms:
    functions: Callable[[bytes], list[Part] | None]  # reads a file
    siblings: Costs  # groups of operators, functions and words that are taken for each other
    wrappers: Costs  # what may be missing around an array {}
    powers: Costs  # around any value
    roundings: Costs  # and around a whole number
    portions: Costs  # of an array {}, by a whole number {n}
    options: Mapping[str, str]  # a last argument that may be missing, or several parted by |
    infinities: tuple[str, ...]
    zeros: str  # {} of them
    subscript: str
    span: str  # the whole numbers from {0} to {1}
    ramps: tuple[str, ...]  # the vector 0, 1, ..., {}
    periodic: str  # the subscript {0} of something that repeats after {1}
    product: str
    quotient: str
    power: str
    transpose: str
    ignored: str
    comment: str
    terminator: str
    nothing: str  # the statement that fills an empty block


def _words(text: str) -> set[str]:
    return set(text.split())


# The functions whose value is a whole number, and those whose arguments are.
COUNTING = _words("""
    length numel size len shape floor ceil round fix int mod rem
    argmin argmax nanargmin nanargmax index find range arange
""")
ELEMENTWISE = _words("abs sqrt floor ceil round fix int float mod rem")
SIZED = _words("zeros ones eye nan NaN inf Inf empty cell range arange mod rem divmod")
SIZED_AFTER_ARRAY = _words("reshape repmat repelem tile repeat resize circshift roll vander")

_SHARED = {
    "+ -": 0.9,
    "< <= > >=": 1,
    "* /": 1.6,
    "+ *": 3,
    "- /": 3.5,
    "== < > <= >=": 2.5,
    "floor ceil round": 1,
    "min max": 1,
    "sum mean": 1,
    "sum cumsum": 1.2,
    "mean median": 2,
    "var std": 1,
    "zeros ones": 1.5,
    "zeros ones eye": 3,
    "any all": 1.5,
    "cumsum cumprod": 2,
    "toeplitz hankel": 2,
    "abs sqrt": 2.5,
    "sum norm prod max": 3.5,
    "break continue": 1.5,
}

MATLAB = Idioms(
    from_matlab.functions,
    siblings=_SHARED
    | {
        "* .*": 0.8,
        "/ ./": 0.8,
        "^ .^": 0.8,
        "/ \\ *": 1.5,
        ".* ./ .^": 2,
        "* ^": 2,
        "* .^": 2.5,
        "== ~=": 1,
        "> ~=": 2.5,
        "&& ||": 1,
        "& |": 1,
        "floor fix": 3,
        "flip flipud fliplr": 1,
        "length numel size": 1,
        "mod rem": 2,
        "repmat repelem": 1.5,
        "xcorr xcov": 1,
        "sort flip": 3,
        "true false": 1.2,
        "'biased' 'unbiased' 'none' 'coeff'": 0.8,
        '"biased" "unbiased" "none" "coeff"': 0.8,
        "'full' 'same' 'valid'": 1,
        "'ascend' 'descend'": 1,
        "'first' 'last'": 1,
    },
    wrappers={
        "{}'": 1.8,
        "flip({})": 2,
        "sum({})": 3,
        "cumsum({})": 3,
        "mean({})": 4.5,
        "inv({})": 4.5,
        "diag({})": 5,
        "length({})": 4.5,
        "[1; {}]": 3.2,
        "[1, {}]": 3.2,
        "[0; {}]": 4,
        "[0, {}]": 4,
        "sum({}.^2)": 5,
        "mean({}.^2)": 5,
    },
    powers={"{}.^2": 1.8, "sqrt({})": 2.5, "abs({})": 2.5},
    roundings={"floor({})": 1.5, "ceil({})": 2},
    portions={
        "{}(:)": 2.5,
        "{}(:)'": 3,
        "{}(2:end)": 2.5,
        "{}(1:end-1)": 3,
        "{}(end)": 3,
        "{}(1)": 3.5,
        "{}(1:{n})": 2.3,
        "{}(1:end-{n})": 3,
        "{}({n})": 4,
        "{}({n}+1:end)": 4,
        "{}({n}:end)": 4.5,
        "{}(end, :)": 4.5,
        "{}(:, end)": 4.5,
        "[0; {}(1:end-1)]": 4,
        "[0, {}(1:end-1)]": 4,
    },
    options={
        "sum mean cumsum flip size": "2|1",
        "min max": "[], 2|[], 1",
        "zeros ones nan NaN repmat": "1",
        "std var": "1",
        "xcorr xcov": "'unbiased'",
        "sort": "'descend'",
        "accumarray": "[], @mean",
    },
    infinities=("Inf", "-Inf"),
    zeros="zeros({}, 1)",
    subscript="{}({})",
    span="{0}:{1}",
    ramps=("(0:{})", "(0:{})'"),
    periodic="mod({0}-1, {1})+1",
    product=".*",
    quotient="./",
    power=".^",
    transpose="{}'",
    ignored="~",
    comment="%",
    terminator=";",
    nothing="",
)

PYTHON = Idioms(
    from_python.functions,
    siblings=_SHARED
    | {
        "/ //": 0.8,
        "// %": 1.5,
        "* @": 1,
        "^ **": 0.5,
        "* **": 2,
        "== !=": 1,
        "> !=": 2.5,
        "and or": 1,
        "& |": 1,
        "= += -=": 1.2,
        "= *= /=": 2,
        "argmin argmax": 1,
        "min argmin": 1,
        "max argmax": 1,
        "int round": 2,
        "int float": 1,
        "append extend": 1,
        "hstack vstack column_stack concatenate": 1.5,
        "tile repeat resize": 1.2,
        "resize reshape": 1.5,
        "convolve correlate": 1.2,
        "dot outer multiply": 2.5,
        "zeros empty": 2,
        "range arange": 3,
        "size shape": 1.5,
        "array asarray": 2,
        "flip flipud fliplr": 1.5,
        "True False": 1.2,
        "'full' 'same' 'valid'": 1,
        '"full" "same" "valid"': 1,
        "'C' 'F'": 1,
        '"C" "F"': 1,
    },
    wrappers={
        "{}.T": 2.2,
        "{}[::-1]": 2,
        "{}.copy()": 2.2,
        "sum({})": 3,
        "np.cumsum({})": 3,
        "np.array({})": 3.2,
        "list({})": 3.5,
        "len({})": 4.5,
        "np.mean({})": 4.5,
        "[{}]": 4,
        "np.r_[1, {}]": 3.2,
        "[1] + {}": 4,
        "np.sum({}**2)": 5,
        "np.mean({}**2)": 5,
    },
    powers={"{}**2": 1.8, "{}**0.5": 2.5, "abs({})": 2.5},
    roundings={"int({})": 1.5},
    portions={
        "{}[1:]": 2.5,
        "{}[:-1]": 3,
        "{}[0]": 3,
        "{}[-1]": 3,
        "{}[:{n}]": 2.3,
        "{}[:-{n}]": 3,
        "{}[{n}]": 4,
        "{}[{n}:]": 4,
        "{}[-{n}:]": 4.5,
        "{}.ravel()": 4,
        "np.r_[0, {}[:-1]]": 4,
    },
    options={
        "sum mean cumsum min max argmin argmax": "axis=0|axis=1",
        "min max sorted": "key={}.get",
        "std var": "ddof=1",
        "vander": "increasing=True",
        "reshape ravel flatten": "order='F'",
        "convolve correlate": "'full'",
        "array asarray arange zeros_like": "dtype=float",
        "sorted sort": "reverse=True",
        "enumerate": "1|2",
    },
    infinities=("float('inf')", "-float('inf')"),
    zeros="np.zeros({})",
    subscript="{}[{}]",
    span="range({0}, {1} + 1)",
    ramps=("np.arange({} + 1)",),
    periodic="{0} % {1}",
    product="*",
    quotient="/",
    power="**",
    transpose="{}.T",
    ignored="_",
    comment="#",
    terminator="",
    nothing="pass",
)

IDIOMS = {".m": MATLAB, ".py": PYTHON}
