function e = rmse(forecast, actual, varargin)
% The root mean squared error, with the options of mean.
  e = sqrt(islab_reduce('mean', abs(forecast - actual) .^ 2, varargin{:}));
end
