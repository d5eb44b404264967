"""MkDocs hooks that make a site of pages written to be read in the repository.

The README is the home page, its links give the menu, and the API reference follows `islab.__all__`.
So a new page or routine needs no entry here.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.structure.files import File

import islab

ROOT = Path(__file__).parents[2]
# The pages outside docs/, and their names on the site.
OUTSIDE = {
    "README.md": "index.md",
    "STdata/README.md": "series.md",
    "matlab_reference/README.md": "twin.md",
}
LINK = re.compile(r"\[([^][]*)\]\(([^)#:]+)(#[^)]*)?\)")


def api_pages():
    routines = [name for name in islab.__all__ if name[0].islower()]
    classes = [name for name in islab.__all__ if name not in routines]
    classes.append("models.result.Result.plot")  # the method that every result inherits
    return {
        "routines.md": ("Routines", routines),
        "classes.md": ("Results and other classes", classes),
    }


def on_config(config):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| \[(.*?)\]\(docs/(.*?)\)", readme, re.MULTILINE)
    config.nav = [
        {"Home": "index.md"},
        *({title: page} for title, page in listed),
        *sorted({path.name for path in ROOT.glob("docs/*.md")} - {page for _, page in listed}),
        {"Course material": ["series.md", "twin.md"]},
        {"API reference": list(api_pages())},
    ]


def on_files(files, config):
    for path, name in OUTSIDE.items():
        files.append(File.generated(config, name, abs_src_path=str(ROOT / path)))
    for name, (title, members) in api_pages().items():
        blocks = [f"# {title}", *(f"::: islab.{member}" for member in members)]
        files.append(File.generated(config, name, content="\n\n".join(blocks)))


def on_page_markdown(markdown, page, **_):
    name = page.file.src_uri
    source = next((path for path in OUTSIDE if OUTSIDE[path] == name), f"docs/{name}")

    def relinked(link):
        text, target, anchor = link.groups("")
        path = posixpath.normpath(posixpath.join(posixpath.dirname(source), target))
        if path in OUTSIDE or path.startswith("docs/"):
            return f"[{text}]({OUTSIDE.get(path, path.removeprefix('docs/'))}{anchor})"
        return text if (ROOT / path).exists() else link[0]  # the site holds no source files

    markdown = LINK.sub(relinked, markdown).replace('src="docs/', 'src="')
    # A block with a name after its language is a file.
    return re.sub(r"^( *```\w+) (\S+)$", r'\1 title="\2"', markdown, flags=re.MULTILINE)
