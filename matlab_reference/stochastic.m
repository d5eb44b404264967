function [e, lambda2, yAR, theta_AR] = stochastic(v, na, varargin)
%STOCHASTIC AR model of the coloured noise (lab 8C).
%   [E, LAMBDA2, YAR, THETA_AR] = STOCHASTIC(V, NA) estimates the model
%   v(n) + a1*v(n-1) + ... + a_na*v(n-na) = e(n). THETA_AR = [a1 .. a_na],
%   LAMBDA2 is the variance of the white noise E, and YAR = V - E.
%
%   STOCHASTIC(..., 'covariance', C) divides the lagged sums by N - k for
%   'unbiased', as the book does, or by N for 'biased'. The default, 'auto',
%   takes the first unless its model is unstable.
%
%   See also LEVINSON_DURBIN, AR_FREE_RESPONSE, TS_PREDICT.

options = read_options('stochastic', varargin, {}, 'covariance', 'auto');
[v, shaped] = as_column('stochastic', v, 'v', 2);
N = numel(v);
check_whole('stochastic', na, 'na', 1, N - 1);
biased = is_choice('stochastic', options.covariance, 'biased', 'unbiased', 'auto');

sums = zeros(na + 1, 1);
for k = 0:na
    sums(k + 1) = v(k + 1:N)' * v(1:N - k);
end

if ~biased
    [models, variances, reflection] = levinson_durbin(sums ./ (N - (0:na)'), na);
    if strcmp(options.covariance, 'auto') && any(abs(reflection) >= 1 - 1e-10)
        warning('islab:stochastic:unstable', ...
            'The book''s covariance gives an unstable AR(%d); it was divided by N instead.', na);
        biased = true;
    end
end
if biased
    [models, variances] = levinson_durbin(sums / N, na);
end

theta_AR = shaped(models(na, :));
lambda2 = variances(na);
e = shaped(filter([1, models(na, :)], 1, v));
yAR = shaped(v) - e;
end
