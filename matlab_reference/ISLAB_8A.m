function [ysta, yT, theta] = ISLAB_8A(varargin)
%ISLAB_8A Lab 8A: the polynomial trend.
%   ISLAB_8A asks for the number of a series. ISLAB_8A(NTS) takes it, and
%   ISLAB_8A(NTS, P) the degree too; the default is that of ST<nts>_sta, or 1.
%
%   See also TREND, ISLAB_8B.

% 1 and 2. Ask for the number of the series, load it, and choose the degree p.
series = load_numbered(varargin);
options = read_options('ISLAB_8A', varargin, {'nts', 'p'}, 'nts', [], 'p', series.p);

% 3. Call the routine. The instants t are [] unless the sampling is non-uniform.
[ysta, yT, theta] = trend(series.y, options.p, 't', series.t);

% 4. Print the results.
variance = mean(ysta.^2);
fprintf('p = %d\n', options.p);
fprintf('theta = %s\n', mat2str(theta, 6));

% 5. Plot the series with its trend, and the stationarised series.
figure('Position', [100 100 900 650]);
subplot(2, 1, 1);
plot(series.ntime, series.y, series.ntime, yT);
caption(series.label, series.unit, series.yunit, 'series', sprintf('trend, degree %d', options.p));

subplot(2, 1, 2);
plot(series.ntime, ysta);
caption(sprintf('Stationarised series, variance %.6g', variance), ...
    series.unit, series.yunit, 'ysta = y - yT');
end
