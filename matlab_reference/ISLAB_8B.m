function [v, yS, P, V] = ISLAB_8B(varargin)
%ISLAB_8B Lab 8B: the seasonal component.
%   ISLAB_8B asks for the number of a series; ISLAB_8B(NTS) takes it.
%
%   See also SEASONAL, ISLAB_8A, ISLAB_8C.

% 1 and 2. Ask for the number of the series, and load the stationarised series.
series = load_numbered(varargin);
ysta = series.ysta;

% 3. Call the routine. The instants t are [] unless the sampling is non-uniform.
[v, yS, P, V] = seasonal(ysta, 't', series.t);

% 4. Print the results. V starts at the period 2.
periods = 2:numel(V) + 1;
E = sum(ysta.^2);
[least, where] = min(V);
variance = mean(v.^2);
fprintf('P = %d; min(V)/E = %.3f, and a season needs less than 0.25.\n', P, least / E);
fprintf('The variance of v is %.6g.\n', variance);

% 5. Plot the criterion, the seasonal component, and the coloured noise with its variance.
figure('Position', [100 50 900 850]);
subplot(3, 1, 1);
plot(periods, V, '-', periods(where), least, 'o', periods([1 end]), [E E] / 4, '--');
caption(['Adequacy criterion: ' series.label], 'Period P [samples]', 'Squared error', ...
    'V[P]', sprintf('minimum, P = %d', periods(where)), 'E/4');

subplot(3, 1, 2);
plot(series.ntime, ysta, series.ntime, yS);
caption('Seasonal component', series.unit, series.yunit, 'ysta', sprintf('yS, P = %d', P));

subplot(3, 1, 3);
plot(series.ntime, v);
caption(sprintf('Coloured noise, variance %.6g', variance), ...
    series.unit, series.yunit, 'v = ysta - yS');
end
