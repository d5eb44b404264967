function M = movmax(varargin)
% See movmean.
  M = islab_moving(@max, varargin{:});
end
