import pytest

from islab._errors import IslabError
from islab.series import load_series


@pytest.fixture
def load(tmp_path):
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
