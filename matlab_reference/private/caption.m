function caption(heading, x_text, y_text, varargin)
%CAPTION Scale and label the current axes; VARARGIN names the curves for the legend.
%   Texts come from data files, so they are not read as TeX.

axis tight
limits = ylim;
ylim(limits + [-0.05, 0.3] * diff(limits));  % room for the legend
set(gca, 'Position', get(gca, 'Position') .* [1 1 1 0.8]);  % and for the title
set(get(gca, 'Children'), 'LineWidth', 1.2);
grid on
title(heading, 'Interpreter', 'none');
xlabel(x_text, 'Interpreter', 'none');
ylabel(y_text, 'Interpreter', 'none');
key = legend(varargin, 'Location', 'north', 'Orientation', 'horizontal');
set(key, 'Interpreter', 'none', 'Box', 'off');
end
