function [rho, lags] = autocorr(y, varargin)
% The sample autocorrelation about the mean, with the divisor N, from lag 0 up to NumLags.
  N = numel(y);
  lags = (0:[varargin(cellfun(@isnumeric, varargin)), {min(20, N - 1)}]{1})';
  x = y(:) - mean(y);
  rho = arrayfun(@(k) x(k + 1:N)' * x(1:N - k), lags) / sumsq(x);
  if isrow(y)
    [rho, lags] = deal(rho', lags');
  end
end
