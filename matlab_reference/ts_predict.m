function [ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, theta_AR, e, PQ, theta_MA] = ...
    ts_predict(y, varargin)
%TS_PREDICT Predict the last samples of a series with the best of many models (lab 8D).
%   [YPRED, SIGMA2, YT, THETA, YSTA, YS, P0, V, YAR, THETA_AR, E, PQ] =
%   TS_PREDICT(Y, K, PMAX, NA) holds out the last K samples (5 by default) and
%   models the other N with every degree up to PMAX (10) and every order up to
%   NA (100, or N/4 if that is less). It keeps the model of highest prediction
%   quality PQ. SIGMA2 holds the variances of the K predictions YPRED.
%   PQ is measured on the samples that chose the model, so it flatters.
%
%   TS_PREDICT(..., NAME, VALUE) takes the options
%     't'          instants of all the samples of a non-uniform series
%     'Nc'         highest MA order of the noise, 0 by default; a 13th output
%                  holds the MA coefficients
%     'method'     how SEASONAL chooses the period
%     'criterion'  'lab' (default) or 'composite'
%     'weights'    of the composite criterion, [0.45 0.2 0.35] by default
%
%   See also TREND, SEASONAL, STOCHASTIC, ARMA.

options = read_options('ts_predict', varargin, {'K', 'Pmax', 'Na'}, 'K', 5, 'Pmax', 10, ...
    'Na', [], 't', [], 'Nc', 0, 'method', 'wr', 'criterion', 'lab', 'weights', [0.45 0.2 0.35]);
[y, shaped] = as_column('ts_predict', y, 'y', 5);
t = instants('ts_predict', options.t, numel(y));
K = options.K;
check_whole('ts_predict', K, 'K', 1, numel(y) - 4);
N = numel(y) - K;
Na = options.Na;
if isempty(Na)
    Na = min(100, floor(N / 4));
end
check_whole('ts_predict', options.Pmax, 'Pmax', 0, N - 1);
check_whole('ts_predict', Na, 'Na', 1, N - 1);
check_whole('ts_predict', options.Nc, 'Nc', 0, N - 1 - Na);

held_out = y(N + 1:end);
y = y(1:N);

% Only the winner's warnings matter.
state = warning('off', 'islab:stochastic:unstable');
state(2) = warning('off', 'islab:arma:notConverged');
restore = onCleanup(@() warning(state));
quality = zeros(options.Nc + 1, Na, options.Pmax + 1);
for p = 0:options.Pmax
    [known, v] = trend_and_season(y, t, p, options.method);
    for na = 1:Na
        for nc = 0:options.Nc
            [vpred, sigma2, e] = noise(v, na, nc, K);
            quality(nc + 1, na, p + 1) = ...
                prediction_quality(y, e, held_out, known + vpred, sigma2, options);
        end
    end
end
clear restore

best = find(quality >= max(quality(:)) - 1e-9, 1);
PQ = quality(best);
[nc, na, p] = ind2sub(size(quality), best);
[known, v, ysta, theta, yS, P0] = trend_and_season(y, t, p - 1, options.method);
[vpred, sigma2, e, theta_AR, theta_MA] = noise(v, na, nc - 1, K);

ypred = shaped(known + vpred);
sigma2 = shaped(sigma2);
yT = shaped(y - ysta);
theta = shaped(theta);
ysta = shaped(ysta);
yS = shaped(yS);
yAR = shaped(v - e);
v = shaped(v);
theta_AR = shaped(theta_AR);
e = shaped(e);
theta_MA = shaped(theta_MA);
end

function [known, v, ysta, theta, yS, P0] = trend_and_season(y, t, p, method)
% KNOWN is the sum of the two components at the held-out instants.
N = numel(y);
[ysta, theta, known] = fit_trend(y, t(1:N), p, t(N + 1:end));
[v, yS, P0] = seasonal(ysta, 't', t(1:N), 'method', method, 'y', y);
[tau, M, to_tau] = normalised_time('ts_predict', t(1:N), []);
x = resampled(tau, ysta, M, 'spline');
known = known + periodic_extension(x, P0, to_tau(t(N + 1:end)), 'spline');
end

function [vpred, sigma2, e, a, c] = noise(v, na, nc, K)
% The model A(q) v = C(q) e, continued with no further white noise.
if nc == 0
    [e, lambda2, ~, a] = stochastic(v, na);
    c = zeros(0, 1);
    continued = ar_free_response([v(end - na + 1:end); zeros(K, 1)], a);
    vpred = continued(na + 1:end);
else
    [phi, c, ~, e, lambda2] = arma(v, na, nc, 'mu', 0);
    a = -phi;
    vpred = arma_predict(v, phi, c, 0, K);
end
impulse_response = filter([1; c], [1; a], eye(K, 1));
sigma2 = lambda2 * cumsum(impulse_response.^2);
end
