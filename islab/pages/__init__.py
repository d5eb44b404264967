"""Self-contained HTML pages from templates, with everything escaped (internal)."""

import base64
from functools import cache

import jinja2

from islab._files import PACKAGE
from islab.language import language, tr


def render(template: str, **values: object) -> str:
    """Fill a template, named by its path inside the package: "pages/base.html"."""
    return _environment().get_template(template).render(**values)


def _data_uri(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode("ascii")


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(tr=tr, language=language)
    environment.filters["data_uri"] = _data_uri
    return environment
