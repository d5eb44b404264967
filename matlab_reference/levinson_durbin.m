function [theta_AR, lambda2, k] = levinson_durbin(r, na)
%LEVINSON_DURBIN AR models of all orders up to NA (book, algorithm 4.1).
%   [THETA_AR, LAMBDA2, K] = LEVINSON_DURBIN(R, NA) takes the autocovariance R
%   at lags 0, 1, ... Row n of THETA_AR holds [a1 .. an], padded with zeros;
%   LAMBDA2(n) is that model's variance, and K(n) its reflection coefficient.
%
%   See also STOCHASTIC.

[r, shaped] = as_column('levinson_durbin', r, 'r', 2);
check_whole('levinson_durbin', na, 'na', 1, numel(r) - 1);

theta_AR = zeros(na);
lambda2 = zeros(na, 1);
k = zeros(na, 1);
a = zeros(1, 0);
variance = r(1);
for n = 1:na
    if variance ~= 0  % a model that leaves no error needs no further terms
        k(n) = -([1, a] * r(n + 1:-1:2)) / variance;
    end
    a = [a + k(n) * a(end:-1:1), k(n)];
    variance = variance * (1 - k(n)^2);
    theta_AR(n, 1:n) = a;
    lambda2(n) = variance;
end
lambda2 = shaped(lambda2);
k = shaped(k);
end
