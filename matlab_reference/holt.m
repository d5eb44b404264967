function [s, b, xpred, params] = holt(x, varargin)
%HOLT Double exponential smoothing (lecture 9).
%   [S, B, XPRED, PARAMS] = HOLT(X, K, ALPHA, BETA) follows the level S and the
%   slope B of X, and predicts the next K values (1 by default). A factor that
%   is missing or [] is estimated; PARAMS = [alpha beta] holds those used.
%
%   See also EXP_SMOOTHING, HOLT_WINTERS.

options = read_options('holt', varargin, {'K', 'alpha', 'beta'}, 'K', 1, 'alpha', [], 'beta', []);
[x, shaped] = as_column('holt', x, 'x', 2);
check_whole('holt', options.K, 'K', 1, Inf);

params = best_factors('holt', @(factors) recursion(x, factors), {options.alpha, options.beta});
[~, s, b] = recursion(x, params);
xpred = shaped(s(end) + (1:options.K) * b(end));
s = shaped(s);
b = shaped(b);
params = shaped(params);
end

function [sse, s, b] = recursion(x, factors)
% Each row of FACTORS is a candidate, and has its row in the outputs.
alpha = factors(:, 1);
beta = factors(:, 2);
s = x(1) * ones(numel(alpha), numel(x));
b = (x(2) - x(1)) * ones(size(s));
sse = 0;
for t = 2:numel(x)
    expected = s(:, t - 1) + b(:, t - 1);
    sse = sse + (x(t) - expected).^2;
    s(:, t) = alpha * x(t) + (1 - alpha) .* expected;
    b(:, t) = beta .* (s(:, t) - s(:, t - 1)) + (1 - beta) .* b(:, t - 1);
end
end
