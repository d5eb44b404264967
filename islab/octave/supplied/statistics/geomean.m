function m = geomean(x, varargin)
% The geometric mean, with the options of mean.
  m = exp(islab_reduce('mean', log(x), varargin{:}));
end
