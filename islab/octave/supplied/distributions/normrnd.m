function x = normrnd(mu, sigma, varargin)
% Normal random numbers.
  x = mu + sigma .* randn(merge(nargin > 2, varargin, {size(mu + sigma)}){:});
end
