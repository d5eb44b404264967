function [m, i] = nanmax(x, varargin)
% The greatest element that is not NaN.
  [m, i] = islab_reduce('max', x, varargin{:});
end
