function m = harmmean(x, varargin)
% The harmonic mean, with the options of mean.
  m = 1 ./ islab_reduce('mean', 1 ./ x, varargin{:});
end
