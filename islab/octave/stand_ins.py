"""Functions put before Octave's own, for code written in MATLAB, with a screen and a keyboard."""

from collections.abc import Iterator

_DRAWING = """
    annotation area axes bar barh beep box cla clc clf close colorbar colormap datetick drawnow
    errorbar exportgraphics figure fill findall findobj fplot gca gcf grid histogram hold legend
    line linkaxes loglog mesh movegui msgbox nexttile patch pause plot plot3 plotyy print rectangle
    saveas savefig scatter semilogx semilogy set sgtitle shg stairs stem subplot subtitle suptitle
    surf text tiledlayout title uiwait waitbar waitforbuttonpress xlabel xline xticklabels xticks
    ylabel yline yticklabels yticks yyaxis zlabel zoom
"""

# MATLAB's toolboxes for time series and its recent functions, of which Octave has not heard or
# has only a namesake.
_TOOLBOXES = """
    adftest ar arima armax arx autocorr estimate fit fittype forecast iddata idpoly lbqtest
    parcorr pem sym syms trenddecomp vpa allfinite anymissing anynan isuniform mape rmse
"""

_BODIES = {
    # A struct passes for a handle: h.LineWidth = 2 works on it.
    _DRAWING: "varargout = repmat({struct()}, 1, nargout);",
    "axis get": "varargout = {[0 1 0 1]};",
    "xlim ylim": "varargout = {[0 1]};",
    "ginput input inputdlg kbhit keyboard menu uigetfile": (
        "error('islab:input', 'It waits for the keyboard.');"
    ),
    _TOOLBOXES: "error('islab:toolbox', 'Octave lacks %s.', mfilename());",
    # The signal package's own fails on xcov(v) and xcov(v, lags) in some versions.
    "xcov": """
  for i = find(cellfun(@(x) isnumeric(x) && numel(x) > 1, varargin))
    varargin{i} = varargin{i} - mean(varargin{i});
  end
  [varargout{1:max(nargout, 1)}] = xcorr(varargin{:});""",
}


def stand_ins() -> Iterator[tuple[str, str]]:
    """The name and the source of each."""
    for names, body in _BODIES.items():
        for name in names.split():
            yield name, f"function varargout = {name}(varargin)\n  {body}\nend\n"
