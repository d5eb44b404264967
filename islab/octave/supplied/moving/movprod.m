function M = movprod(varargin)
% See movmean.
  M = islab_moving(@prod, varargin{:});
end
