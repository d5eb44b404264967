"""Functions put before Octave's own, for code written in MATLAB, with a screen and a keyboard."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

# The grader drops drawing before it runs a file. These serve code that is run as it was written,
# and a handle that a function returns.
DRAWING = """
    annotation area axes bar barh beep box cla clc clf close colorbar colormap datetick drawnow
    errorbar exportgraphics figure fill findall findobj fplot gca gcf grid histogram hold legend
    line linkaxes loglog mesh movegui msgbox nexttile patch pause plot plot3 plotyy print rectangle
    saveas savefig scatter semilogx semilogy set sgtitle shg stairs stem subplot subtitle suptitle
    surf text tiledlayout title uiaxes uifigure uiwait waitforbuttonpress xlabel xline
    xticklabels xticks ylabel yline yticklabels yticks yyaxis zlabel zoom
"""

_PRODUCTS = (
    "'MATLAB', 'Control System Toolbox', 'Curve Fitting Toolbox', 'Econometrics Toolbox', "
    "'Optimization Toolbox', 'Signal Processing Toolbox', 'System Identification Toolbox', "
    "'Statistics and Machine Learning Toolbox'"
)

_BODIES = {
    # A struct passes for a handle: h.LineWidth = 2 works on it.
    DRAWING: "varargout = repmat({struct()}, 1, nargout);",
    "isgraphics ishandle isvalid": "varargout = {~isempty(varargin{1})};",
    "axis get": "varargout = {[0 1 0 1]};",
    # Nobody cancels these. To getappdata, 0 is a handle.
    "waitbar": "varargout = {0};",
    "uiprogressdlg": "varargout = {struct('CancelRequested', false, 'Value', 0)};",
    # It passes for a recent MATLAB, in which nothing is of a type that Octave lacks.
    "verLessThan isMATLABReleaseOlderThan": "varargout = {false};",
    "iscategorical isdatetime isduration isgpuarray istall istimetable": "varargout = {false};",
    # It has every toolbox, so that a missing function is named where it is called.
    "license": "varargout = {true, ''};",
    "ver": f"varargout = {{struct('Name', {{{_PRODUCTS}}}, 'Version', '23.2')}};",
    # Enter presses the default button, which is named last.
    "questdlg": "varargout = [{'Yes'}, varargin(3:end)](end);",
    # Octave's runs another program to lay out an error's text, which takes longer than a case.
    "__makeinfo__": "varargout = {regexprep(varargin{1}, '@\\w+|[{}]', ''), 0};",
    "xlim ylim": "varargout = {[0 1]};",
    "ginput input inputdlg kbhit keyboard menu uigetfile": (
        "error('islab:input', 'It waits for the keyboard.');"
    ),
    # Octave has only namesakes: of a toolbox's function, and of one of the course's helpers.
    "arx vectorize": "error('islab:toolbox', '''%s'' undefined', mfilename());",
}

# MATLAB's functions, by subject. Octave's own is preferred, unless ours is in one of these folders.
_SUPPLIED = Path(__file__).with_name("supplied")
_ALWAYS = ("corrected", "moving", "translation")


def stand_ins() -> Iterator[tuple[str, str]]:
    """The name and the source of each."""
    for names, body in _BODIES.items():
        for name in names.split():
            yield name, f"function varargout = {name}(varargin)\n  {body}\nend\n"
    yield from _supplied()


@cache
def _supplied() -> list[tuple[str, str]]:
    """With islab_spares, which tells the harness what to remove if Octave has it too."""
    paths = sorted(_SUPPLIED.glob("*/*.m"))
    spares = " ".join(f"'{path.stem}'" for path in paths if path.parent.name not in _ALWAYS)
    listing = f"function names = islab_spares()\n  names = {{{spares}}};\nend\n"
    return [*((p.stem, p.read_text(encoding="utf-8")) for p in paths), ("islab_spares", listing)]
