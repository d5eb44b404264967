function [a, variance] = arcov(x, p, method = 'covariance')
% The AR model of order p with the least forward prediction error, and that error's variance.
  X = corrmtx(x, p, method);
  a = [1; -X(:, 2:end) \ X(:, 1)].';
  variance = sumsq(X * a.');
end
