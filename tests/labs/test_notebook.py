"""The notebook from top to bottom in a real kernel, and `run_lab` inside it."""

from contextlib import suppress
from queue import Empty

import nbformat
import pytest
from jupyter_client.channels import AsyncZMQSocketChannel
from nbclient import NotebookClient

from islab._files import bundled

AFTERWARDS = {
    "sliders": """
for function, value in ((try_degree, 0), (try_period, 72), (try_order, 13)):
    function.widget.children[0].value = value
""",
    "lab": 'print(islab.run_lab("8B", 2, period=12, lang="ro")["P"])',
    "errors": """
for settings in ({"horizon": 0}, {"criterion": "mine"}, {"colour": 1}):
    try:
        islab.run_lab("8D", 2, **settings)
    except islab.IslabError as error:
        print(error)
""",
}


async def get_msg(channel, timeout=None, wait=AsyncZMQSocketChannel.get_msg):
    """Wait in short steps. While nbclient answers a widget it can miss the kernel's reply, and
    would then sleep for the whole timeout (jupyter/nbclient#312)."""
    while timeout is not None and timeout > 0.5:
        with suppress(Empty):
            return await wait(channel, 0.5)
        timeout -= 0.5
    return await wait(channel, timeout)


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    notebook = nbformat.read(bundled("labs") / "ISLAB_8.ipynb", 4)
    notebook.cells += [nbformat.v4.new_code_cell(text, id=id) for id, text in AFTERWARDS.items()]
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MPLBACKEND")  # the kernel then chooses its own, as it does for a student
        patch.setattr(AsyncZMQSocketChannel, "get_msg", get_msg)
        NotebookClient(notebook, timeout=120).execute(cwd=tmp_path_factory.mktemp("notebook"))
    return notebook


def outputs(notebook, source):
    [cell] = [cell for cell in notebook.cells if cell.source.endswith(source)]
    return cell.outputs


def text(outputs):
    return "".join(output.get("text", "") for output in outputs)


def pictures(outputs):
    return sum("image/png" in output.get("data", {}) for output in outputs)


@pytest.mark.parametrize("result", ["\nfit", "\nseason", "\nnoise", "\nbest"])
def test_a_result_shows_as_a_table_and_a_figure(notebook, result):
    page = outputs(notebook, result)[-1].data["text/html"]
    assert (page.count("<table"), page.count("<img")) == (1, 1)


def test_a_slider_redraws_its_one_figure(notebook):
    [widgets] = notebook.metadata.widgets.values()
    shown = [
        each["state"]["outputs"] for each in widgets["state"].values() if "outputs" in each["state"]
    ]
    assert [pictures(each) for each in shown] == [1, 1, 1]
    assert "The variance of ysta is 14292" in text(shown[0])  # that of the series itself
    assert "V/E = 0.197" in text(shown[1])


def test_run_lab_ignores_jupyters_arguments_and_draws_below_the_cell(notebook):
    shown = outputs(notebook, AFTERWARDS["lab"])
    assert "Perioada a fost impusă" in text(shown)
    assert (text(shown).split()[-1], pictures(shown)) == ("12", 1)


def test_run_lab_raises_its_errors_and_names_its_settings(notebook):
    horizon, criterion, colour = text(outputs(notebook, AFTERWARDS["errors"])).splitlines()
    assert "must be from 1 to 140" in horizon
    assert "'mine' is not one of 'lab', 'composite'" in criterion
    assert "no setting 'colour'" in colour
