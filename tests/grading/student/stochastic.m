function [e, lambda2, yAR, a] = stochastic(v, na)
v = v(:);
N = numel(v);
r = arrayfun(@(k) v(k + 1:N)' * v(1:N - k) / (N - k), (0:na)');
a = -toeplitz(r(1:na)) \ r(2:end);
lambda2 = r(1) + a' * r(2:end);
e = filter([1; a], 1, v);
yAR = v - e;
end
