function M = movstd(varargin)
% See movvar.
  M = sqrt(movvar(varargin{:}));
end
