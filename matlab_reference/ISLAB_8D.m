function [ypred, sigma2, PQ] = ISLAB_8D(varargin)
%ISLAB_8D Lab 8D: the prediction.
%   ISLAB_8D asks for the number of a series. ISLAB_8D(NTS) takes it, and
%   ISLAB_8D(NTS, K) the number of samples to hold out too; the default is 5.
%
%   See also TS_PREDICT, ISLAB_8C.

% 1 and 2. Ask for the number of the series, load it, and choose how many samples K to hold out.
series = load_numbered(varargin);
options = read_options('ISLAB_8D', varargin, {'nts', 'K'}, 'nts', [], 'K', 5);

% 3. Call the routine. It tries every degree and order, and keeps the model with the highest PQ.
[ypred, sigma2, yT, theta, ~, yS, P0, ~, yAR, theta_AR, ~, PQ] = ...
    ts_predict(series.y, options.K, 't', series.t);

% 4. Print the model, and its predictions beside the held-out samples.
N = numel(yT);
when = series.ntime(N + 1:end);
tube = 3 * sqrt(sigma2);
model = sprintf('p = %d, P = %d, na = %d', numel(theta) - 1, P0, numel(theta_AR));
fprintf('%s\n%12s %12s %12s %12s\n', model, 'time', 'actual', 'predicted', '3 sigma');
fprintf('%12.6g %12.6g %12.6g %12.6g\n', [when; series.y(N + 1:end); ypred; tube]);
fprintf('PQ = %.3f. It is optimistic, because these samples also chose the model.\n', PQ);

% 5. Plot the model over the series, and the prediction in its confidence tube.
figure('Position', [100 100 900 650]);
subplot(2, 1, 1);
plot(series.ntime, series.y, series.ntime(1:N), yT + yS + yAR);
caption([series.label ': ' model], series.unit, series.yunit, 'series', 'yT + yS + yAR');

subplot(2, 1, 2);
last = max(1, N - 2 * options.K + 1):numel(series.y);
plot(series.ntime(last), series.y(last), 'o-', when, ypred, 'd-', ...
    [when, NaN, when], [ypred - tube, NaN, ypred + tube], '--');
caption(sprintf('Prediction, PQ = %.2f', PQ), series.unit, series.yunit, ...
    'series', 'prediction', '3 sigma tube');
end
