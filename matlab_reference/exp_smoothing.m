function [s, xpred, alpha] = exp_smoothing(x, varargin)
%EXP_SMOOTHING Simple exponential smoothing (lecture 9).
%   [S, XPRED, ALPHA] = EXP_SMOOTHING(X, K, ALPHA) starts from s(1) = x(1) and
%   goes on by s(t) = alpha*x(t) + (1 - alpha)*s(t-1). XPRED holds the next K
%   values (1 by default). If ALPHA is missing or [], it is the one that
%   minimises the squared one-step-ahead errors.
%
%   See also MOVING_AVERAGE, HOLT, HOLT_WINTERS.

options = read_options('exp_smoothing', varargin, {'K', 'alpha'}, 'K', 1, 'alpha', []);
[x, shaped] = as_column('exp_smoothing', x, 'x', 2);
check_whole('exp_smoothing', options.K, 'K', 1, Inf);

alpha = best_factors('exp_smoothing', @(factors) recursion(x, factors), {options.alpha});
[~, s] = recursion(x, alpha);
xpred = shaped(s(end) * ones(options.K, 1));
s = shaped(s);
end

function [sse, s] = recursion(x, alpha)
% Each row of ALPHA is a candidate, and has its row in the outputs.
s = x(1) * ones(numel(alpha), numel(x));
sse = 0;
for t = 2:numel(x)
    sse = sse + (x(t) - s(:, t - 1)).^2;
    s(:, t) = alpha * x(t) + (1 - alpha) .* s(:, t - 1);
end
end
