"""Finding a routine among a student's files, and laying the files out so that it can run."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath

from islab._errors import IslabError
from islab._files import PACKAGE, bundled
from islab.grading.assignment.routines import ROUTINES, Routine
from islab.grading.collect.files import CODE, Upload, listed
from islab.grading.source.dialect import for_octave
from islab.language import tr
from islab.series.reading.text import decode

Files = Mapping[PurePosixPath, bytes]

_HEADERS = {
    ".m": r"^[ \t]*function\b(?:(?P<outputs>[^=(%\n]*)=)?\s*(?P<name>{})\b"
    r"(?:\s*\((?P<inputs>.*?)\))?",
    ".py": r"^def\s+(?P<name>{})\s*\((?P<inputs>.*?)\)\s*(?:->[^:]*)?:",
}
_IGNORED = {
    ".m": re.compile(r"^[ \t]*%\{\s*$(?s:.*?)^[ \t]*%\}|^[ \t]*%.*|\.\.\..*\n", re.MULTILINE),
    ".py": re.compile("#.*"),
}
_MOST_TRIED = 3
# Where the course's own files lie among a student's. No upload keeps a folder with such a name.
HELPERS = PurePosixPath(".helpers")


@dataclass(frozen=True)
class Solution:
    """A function that may be the routine. `inputs` is None if it takes any number."""

    path: PurePosixPath
    inputs: tuple[str, ...] | None
    outputs: tuple[str, ...]
    copied: bool  # from matlab_reference, to the letter

    @property
    def matlab(self) -> bool:
        return self.path.suffix == ".m"


def prepared(files: Files) -> Files:
    """The files with all code in UTF-8, and without islab's own package or islab_check.m."""
    files = {path: data for path, data in files.items() if path.name != "islab_check.m"}
    files = {path: _code(data) if path.suffix in CODE else data for path, data in files.items()}
    vendored = {
        folder
        for path, data in files.items()
        for folder in path.parents
        if folder.name.lower().lstrip("+") == "islab"
        and (path == folder / "__init__.py" or data in _reference_sources())
    }
    return {path: data for path, data in files.items() if vendored.isdisjoint(path.parents)}


def read_files(folder: Path) -> Files:
    """The code and data in one of the instructor's own folders."""
    upload = Upload()
    with listed(folder, skip=Path()) as entries:
        upload.add(entries)
    if not any(path.suffix in CODE for path in upload.files):
        raise IslabError(tr("{folder} holds no .m or .py file. Check its name.", folder=folder))
    return prepared(upload.files)


def with_helpers(files: Files, helpers: Files) -> Files:
    return {**files, **{HELPERS / path: data for path, data in helpers.items()}}


def _code(source: bytes) -> bytes:
    try:
        text = decode(source, None, [])
    except IslabError:  # not text
        return b""
    return text.encode()


@cache
def _reference_sources() -> set[bytes]:
    paths = [
        *(bundled("matlab_reference") / f"{name}.m" for name in ROUTINES),
        *(PACKAGE / "models").rglob("[!_]*.py"),
    ]
    return {_code(path.read_bytes()) for path in paths if path.exists()}


def find_solutions(files: Files, routine: Routine) -> list[Solution]:
    """The likeliest first: a "final" one, one named after the routine, the nearest to the top."""
    found = []
    for path, data in files.items():
        if path.suffix not in CODE or HELPERS in path.parents:
            continue
        named = path.stem.lower() == routine.name.lower()
        header = _routine_header(path, data, routine.name)
        if named or header or (path.suffix == ".py" and _is_bound(data, routine.name)):
            parts = header.groupdict("") if header else {"inputs": "*"}
            outputs = tuple(re.findall(r"\w+", parts.get("outputs", "")))
            copied = data in _reference_sources()
            solution = Solution(path, _inputs(parts["inputs"]), outputs, copied)
            final = "final" in str(path).lower()
            found.append(((not header, not final, not named, len(path.parts), path), solution))
    return [solution for _, solution in sorted(found, key=lambda pair: pair[0])[:_MOST_TRIED]]


def is_puzzling(files: Files, marked: Iterable[Routine]) -> bool:
    """Whether the work must be in a form that islab cannot read, such as a PDF or a class."""
    borrows = any(re.search(rb"(from|import) +islab", data) for data in files.values())
    return not (
        borrows or any(find_solutions(files, each) for each in [*ROUTINES.values(), *marked])
    )


def _routine_header(path: PurePosixPath, source: bytes, name: str) -> re.Match[str] | None:
    """That of the function which answers to `name` in this file."""
    header = _header(path, source, name)
    if header or path.suffix != ".m" or path.stem.lower() != name.lower():
        return header
    # MATLAB goes by the file's name, and lets no function in a script have the script's.
    if is_script(path, source):
        headers = _headers(path, source, r"\w+")
        return max(headers, key=lambda h: len(re.findall(r"\w+", h["outputs"] or "")))
    return _header(path, source, r"\w+")


def is_script(path: PurePosixPath, source: bytes) -> bool:
    """Whether a MATLAB file has functions, and statements above them."""
    first = _header(path, source, r"\w+")
    above = first.string[: first.start()] if first else ""
    return bool(re.search(r"^[ \t]*(?!classdef)[^\s%#]", above, re.MULTILINE))


def _is_bound(source: bytes, name: str) -> bool:
    """Whether Python code makes a function of this name from a lambda, or from a method."""
    binding = re.search(rf"^(\w+, *)*{name}(, *\w+)* *= *(lambda)?".encode(), source, re.MULTILINE)
    return bool(binding and (binding[3] or re.search(rf"def +{name}\b".encode(), source)))


def _header(path: PurePosixPath, source: bytes, name: str) -> re.Match[str] | None:
    return next(_headers(path, source, name), None)


def _headers(path: PurePosixPath, source: bytes, name: str) -> Iterator[re.Match[str]]:
    """Searched for as text, so that a file with a syntax error is still found."""
    text = _IGNORED[path.suffix].sub(_blank, source.decode()[:200_000])
    flags = re.IGNORECASE | re.MULTILINE | re.DOTALL
    return re.finditer(_HEADERS[path.suffix].format(name), text, flags)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _inputs(declared: str) -> tuple[str, ...] | None:
    """The names of the positional inputs.

    >>> _inputs("y: tuple[int, int], K=(5), *, t=None"), _inputs("y, varargin")
    (('y', 'K'), None)
    """
    names = []
    for item in re.sub(r"\[.*?\]|\(.*?\)", "", declared).split(","):
        name = re.split("[:=]", item)[0].strip()
        if name == "*" or name.startswith("**"):
            break
        if name == "varargin" or name.startswith("*"):
            return None
        if name not in ("", "/"):
            names.append(name)
    return tuple(names)


def lay_out(files: Files, solution: Solution, root: Path) -> list[Path]:
    """Write the files under `root`; return the folders to search, the solution's own first."""
    aliases = list(_matlab_aliases(files))
    # A script that has a routine's name gives way to the function in it.
    first = [(p, data) for p, data in aliases if p in files and is_script(p, files[p])]
    for path, data in [*first, *files.items(), *aliases]:
        with suppress(OSError):  # such as a name that is taken, or a path that is too long
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            with (root / path).open("xb") as stream:
                stream.write(for_octave(data.decode()).encode() if path.suffix == ".m" else data)
    folders = {path.parent for path in files if path.suffix == solution.path.suffix}
    if solution.matlab:  # Octave finds these through their parents
        folders = {f for f in folders if not re.match(r"private$|[+@]", f.name)}
    ordered = sorted(folders, key=lambda folder: (folder.is_relative_to(HELPERS), folder))
    return [root / folder for folder in dict.fromkeys([solution.path.parent, *ordered])]


def _matlab_aliases(files: Files) -> Iterator[tuple[PurePosixPath, bytes]]:
    """Each routine under its own name, where it is `Trend.m`, `trend (1).m` or a subfunction."""
    for name, routine in ROUTINES.items():
        for solution in find_solutions(files, routine):
            if solution.matlab:
                yield solution.path.with_stem(name), function_file(files, solution.path, name)


def function_file(files: Files, path: PurePosixPath, name: str) -> bytes:
    """The file's functions, with the one called `name` moved to the top."""
    first, wanted = _header(path, files[path], r"\w+"), _routine_header(path, files[path], name)
    if not first or not wanted:
        return files[path]
    text = files[path].decode()
    above = "\n" * text.count("\n", 0, wanted.start())  # errors keep their line numbers
    return f"{above}{text[wanted.start() :]}\n{text[first.start() : wanted.start()]}".encode()
