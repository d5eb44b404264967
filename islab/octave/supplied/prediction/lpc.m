function [a, variance] = lpc(x, p = numel(x) - 1)
% The linear predictor of order p, from the autocorrelation divided by N.
  X = corrmtx(x, p);
  [a, variance] = ac2poly(X' * X(:, 1));
end
