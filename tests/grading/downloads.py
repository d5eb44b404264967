"""What the tests of a class give to `islab grade`, and how they read what it writes."""

import csv
import io
import zipfile

from classmates import MISTAKES, edited, files

RIGHT = files("py")["labs.py"]
WRONG = edited("py", MISTAKES["sign"])["labs.py"]  # one of stochastic's four outputs


def zipped(texts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in texts.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def table(path):
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}
