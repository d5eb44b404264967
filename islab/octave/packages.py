"""The Octave packages that the user has, which a process with another HOME would not find."""

import os
import subprocess
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

# It answers in a file, since the user's .octaverc may print anything.
_QUESTION = """
  restoredefaultpath();
  answer = fopen('answer', 'w');
  fprintf(answer, 'list %s\\n', pkg('local_list'));
  for each = pkg('list')
    fprintf(answer, 'name %s-%s\\n', each{1}.name, each{1}.version);
    fprintf(answer, 'folder %s\\n', each{1}.dir, each{1}.archprefix);
  end
  before = strsplit(path(), pathsep());
  try, pkg load signal; end
  for folder = strsplit(path(), pathsep())
    if ~any(strcmp(folder{1}, before)), fprintf(answer, 'signal %s\\n', folder{1}); end
  end
  fclose(answer);
"""


class Packages(NamedTuple):
    names: tuple[str, ...]  # with their versions
    folders: tuple[Path, ...]  # of all of them
    signal: tuple[Path, ...]  # what loading signal puts on the path; nothing if it is missing
    own_list: bytes  # Octave's record of those installed for this user alone


@cache
def installed_packages(octave: Path) -> Packages:
    """Ask Octave, started as the user starts it: their .octaverc may say where the packages are.

    It starts in an empty folder, since it would also run the .octaverc of the current one.
    """
    with TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True) as scratch:
        answer = Path(scratch, "answer")
        for options in ([], ["--norc"]):  # the second, should the .octaverc end or hang Octave
            with suppress(OSError, subprocess.TimeoutExpired):
                command = [str(octave), *options, "--no-history", "--no-window-system", "--eval"]
                subprocess.run(
                    [*command, " ".join(f"{line};" for line in _QUESTION.strip().splitlines())],
                    cwd=scratch,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    timeout=30,
                )
            if answer.exists():
                break
        lines = answer.read_bytes().splitlines() if answer.exists() else []

    def told(key: bytes) -> list[str]:
        return [os.fsdecode(x[len(key) + 1 :]) for x in lines if x.startswith(key + b" ")]

    def paths(key: bytes) -> tuple[Path, ...]:
        return tuple(path for path in map(Path, told(key)) if path.is_absolute())

    own_list = b"".join(path.read_bytes() for path in paths(b"list") if path.is_file())
    return Packages(tuple(told(b"name")), paths(b"folder"), paths(b"signal"), own_list)
