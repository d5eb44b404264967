function [m, i] = nanmin(x, varargin)
% The least element that is not NaN.
  [m, i] = islab_reduce('min', x, varargin{:});
end
