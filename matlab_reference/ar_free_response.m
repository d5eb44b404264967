function yAR = ar_free_response(v, theta_AR)
%AR_FREE_RESPONSE The AR model left to itself (book, 4.42).
%   YAR = AR_FREE_RESPONSE(V, THETA_AR) keeps the first na values of V and goes
%   on by yAR(n) = -a1*yAR(n-1) - ... - a_na*yAR(n-na).
%
%   See also STOCHASTIC.

a = as_column('ar_free_response', theta_AR, 'theta_AR', 1);
na = numel(a);
[yAR, shaped] = as_column('ar_free_response', v, 'v', na);
for n = na + 1:numel(yAR)
    yAR(n) = -a' * yAR(n - 1:-1:n - na);
end
yAR = shaped(yAR);
end
