function [theta, mu, e, lambda2] = ma(y, q)
%MA Moving average model of order Q: ARMA without the AR part.
%   [THETA, MU, E, LAMBDA2] = MA(Y, Q)
%
%   See also ARMA, ARMA_PREDICT.

[~, theta, mu, e, lambda2] = arma(y, 0, q);
end
