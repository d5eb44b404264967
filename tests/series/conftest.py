import pytest

from islab._errors import IslabError
from islab.language import set_options
from islab.series import load_series
from islab.series.reading.choices import Choices


@pytest.fixture
def at_the_terminal():
    """Messages name the options of the command line, not the arguments of Python."""
    set_options({name: "--" + name.replace("_", "-") for name in Choices._fields})
    yield
    set_options(None)


@pytest.fixture
def load(tmp_path, at_the_terminal):
    """The series in a file with this content."""

    def load(content, name="data.csv", **options):
        path = tmp_path / name
        path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        return load_series(path, **options)

    return load


@pytest.fixture
def refusal(load):
    """The message with which such a file is refused."""

    def refusal(*arguments, **options):
        with pytest.raises(IslabError) as caught:
            load(*arguments, **options)
        return str(caught.value)

    return refusal


@pytest.fixture(scope="session")  # Hypothesis shares a fixture between its examples
def load_edited(tmp_path_factory):
    """The series in `text` after (position, length, piece) edits; None if islab refuses it."""

    def load_edited(text, edits, name):
        for at, length, piece in edits:
            text = text[:at] + piece + text[at + length :]
        path = tmp_path_factory.getbasetemp() / name
        path.write_text(text, encoding="utf-8")
        try:
            return load_series(path)
        except IslabError:
            return None

    return load_edited
