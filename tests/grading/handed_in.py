"""Solutions in the shapes that students hand in, for the tests and the benchmarks."""

import tomllib
from pathlib import Path


def tables(kind):
    text = (Path(__file__).with_suffix("") / f"{kind}.toml").read_text(encoding="utf-8")
    return tomllib.loads(text)


def folders(kind):
    """The files of each folder of "correct", "slips", "worthless" or "helpers", as bytes."""
    plain = tables("correct")["m01_loops"]
    found = {}
    for name, table in tables(kind).items():
        texts = {file: text for file, text in table.items() if "." in file}
        if texts.keys() <= plain.keys():
            texts = plain | texts
        encoding, newline = (table["encoding"], "\r\n") if "encoding" in table else ("utf-8", "\n")
        found[name] = {f: text.replace("\n", newline).encode(encoding) for f, text in texts.items()}
    return found


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder
