function M = movmin(varargin)
% See movmean.
  M = islab_moving(@min, varargin{:});
end
