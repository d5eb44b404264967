function [X, R] = corrmtx(x, m, method = 'autocorrelation')
% The matrix of delayed samples for which R = X' * X estimates the autocorrelation matrix.
  N = numel(x);
  X = toeplitz([x(:); zeros(m, 1)], [x(1), zeros(1, m)]);
  switch method
    case 'autocorrelation'
      X = X / sqrt(N);
    case 'prewindowed'
      X = X(1:N, :) / sqrt(N);
    case 'postwindowed'
      X = X(m + 1:end, :) / sqrt(N);
    case 'covariance'
      X = X(m + 1:N, :) / sqrt(N - m);
    case 'modified'
      X = [X(m + 1:N, :); fliplr(X(m + 1:N, :))] / sqrt(2 * (N - m));
    otherwise
      error('There is no method %s.', method);
  end
  R = X' * X;
end
