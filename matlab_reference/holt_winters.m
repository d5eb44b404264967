function [s, b, c, xpred, params] = holt_winters(x, L, varargin)
%HOLT_WINTERS Triple exponential smoothing (lecture 9).
%   [S, B, C, XPRED, PARAMS] = HOLT_WINTERS(X, L, K, ALPHA, BETA, GAMMA) follows
%   the level S, the slope B and the season C, of length L, and predicts the
%   next K values (1 by default). X must hold two whole seasons. A factor that
%   is missing or [] is estimated; PARAMS = [alpha beta gamma] holds those used.
%
%   HOLT_WINTERS(..., 'mode', 'multiplicative') is for positive data whose
%   season grows with the level. The default is 'additive'.
%   HOLT_WINTERS(..., 'variant', 'lecture') is the recursion as printed in the
%   lecture, whose additive form is biased. The default is 'winters'.
%
%   See also EXP_SMOOTHING, HOLT.

options = read_options('holt_winters', varargin, {'K', 'alpha', 'beta', 'gamma'}, 'K', 1, ...
    'alpha', [], 'beta', [], 'gamma', [], 'mode', 'additive', 'variant', 'winters');
check_whole('holt_winters', L, 'L', 2, Inf);
check_whole('holt_winters', options.K, 'K', 1, Inf);
[x, shaped] = as_column('holt_winters', x, 'x', 2 * L);
additive = is_choice('holt_winters', options.mode, 'additive', 'multiplicative');
printed = is_choice('holt_winters', options.variant, 'lecture', 'winters');
if additive
    [without, with, neutral] = deal(@minus, @plus, 0);
else
    [without, with, neutral] = deal(@rdivide, @times, 1);
end

% The values from which the recursion starts.
if printed
    start = struct('s', x(1), 'b', x(2) - x(1), 'c', neutral);
else
    start.b = (mean(x(L + 1:2 * L)) - mean(x(1:L))) / L;
    start.s = mean(x(1:L)) + start.b * ((1:L) - (L + 1) / 2);
    start.c = without(x(1:L)', start.s);
end
if ~additive && (any(x <= 0) || any(start.s <= 0))
    error('islab:holt_winters:notPositive', ...
        'The multiplicative mode needs positive data and starting levels. Use the additive one.');
end

follow = @(factors) recursion(x, L, factors, start, without, with, additive && printed);
params = best_factors('holt_winters', follow, {options.alpha, options.beta, options.gamma});
[~, s, b, c] = follow(params);

m = 1:options.K;
xpred = shaped(with(s(end) + m * b(end), c(end - L + 1 + mod(m - 1, L))));
s = shaped(s);
b = shaped(b);
c = shaped(c);
params = shaped(params);
end

function [sse, s, b, c] = recursion(x, L, factors, start, without, with, less_slope)
% Each row of FACTORS is a candidate, and has its row in the outputs.
alpha = factors(:, 1);
beta = factors(:, 2);
gamma = factors(:, 3);
known = numel(start.s);
s = repmat([start.s, zeros(1, numel(x) - known)], size(alpha));
c = repmat([start.c, zeros(1, numel(x) - known)], size(alpha));
b = start.b * ones(size(s));
sse = 0;
for t = known + 1:numel(x)
    season = c(:, max(t - L, 1));  % before the start it is neutral, as the lecture's c(1) is
    expected = s(:, t - 1) + b(:, t - 1);
    sse = sse + (x(t) - with(expected, season)).^2;
    s(:, t) = alpha .* without(x(t), season) + (1 - alpha) .* expected;
    b(:, t) = beta .* (s(:, t) - s(:, t - 1)) + (1 - beta) .* b(:, t - 1);
    c(:, t) = gamma .* (without(x(t), s(:, t)) - less_slope * b(:, t - 1)) + (1 - gamma) .* season;
end
end
