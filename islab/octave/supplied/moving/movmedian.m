function M = movmedian(varargin)
% See movmean.
  M = islab_moving(@median, varargin{:});
end
