function [ypred, sigma2, PQ] = ISLAB_8D(varargin)
%ISLAB_8D Lab 8D: the prediction.
%   ISLAB_8D asks for the number of a series. ISLAB_8D(NTS) takes it, and
%   ISLAB_8D(NTS, K) the number of samples to hold out too; the default is 5.
%
%   See also TS_PREDICT, ISLAB_8C.

series = load_numbered(varargin);
options = read_options('ISLAB_8D', varargin, {'nts', 'K'}, 'nts', [], 'K', 5);
[ypred, sigma2, yT, theta, ~, yS, P0, ~, yAR, theta_AR, ~, PQ] = ...
    ts_predict(series.y, options.K, 't', series.t);

N = numel(yT);
when = series.ntime(N + 1:end);
tube = 3 * sqrt(sigma2);
model = sprintf('p = %d, P = %d, na = %d', numel(theta) - 1, P0, numel(theta_AR));
fprintf('%s\n%12s %12s %12s %12s\n', model, 'time', 'actual', 'predicted', '3 sigma');
fprintf('%12.6g %12.6g %12.6g %12.6g\n', [when; series.y(N + 1:end); ypred; tube]);
fprintf('PQ = %.3f, measured on the samples that chose the model, so it flatters.\n', PQ);

figure('Position', [100 100 900 650]);
subplot(2, 1, 1);
plot(series.ntime, series.y, series.ntime(1:N), yT + yS + yAR);
caption(series.label, series.unit, series.yunit, 'series', ['model: ' model]);
subplot(2, 1, 2);
last = max(1, N - 2 * options.K):numel(series.y);
plot(series.ntime(last), series.y(last), 'o-', when, ypred, 'd-', ...
    [when, NaN, when], [ypred - tube, NaN, ypred + tube], '--');
caption(sprintf('Prediction, PQ = %.2f', PQ), series.unit, series.yunit, ...
    'series', 'prediction', '3 sigma tube');
end
