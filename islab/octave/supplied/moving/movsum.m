function M = movsum(varargin)
% See movmean.
  M = islab_moving(@sum, varargin{:});
end
