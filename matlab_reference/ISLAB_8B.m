function [v, yS, P, V] = ISLAB_8B(varargin)
%ISLAB_8B Lab 8B: the seasonal component.
%   ISLAB_8B asks for the number of a series; ISLAB_8B(NTS) takes it.
%
%   See also SEASONAL, ISLAB_8A, ISLAB_8C.

series = load_numbered(varargin);
[v, yS, P, V] = seasonal(series.ysta, 't', series.t);
E = sum(series.ysta.^2);
[least, where] = min(V);
fprintf('P = %d; min(V)/E = %.3f, and a season needs less than 0.25.\n', P, least / E);

figure('Position', [100 50 900 850]);
subplot(3, 1, 1);
periods = 2:numel(V) + 1;
plot(periods, V, '-', periods(where), least, 'o', periods([1 end]), [E E] / 4, '--');
caption(['Adequacy criterion: ' series.label], 'Period P [samples]', 'Squared error', ...
    'V[P]', sprintf('minimum, P = %d', periods(where)), 'E/4');
subplot(3, 1, 2);
plot(series.ntime, series.ysta, series.ntime, yS);
caption('Seasonal component', series.unit, series.yunit, 'ysta', sprintf('yS, P = %d', P));
subplot(3, 1, 3);
plot(series.ntime, v);
caption('Coloured noise', series.unit, series.yunit, sprintf('v, variance %.6g', mean(v.^2)));
end
