function e = mape(forecast, actual, varargin)
% The mean absolute error in per cent of the actual values, with the options of mean.
  e = 100 * islab_reduce('mean', abs((actual - forecast) ./ actual), varargin{:});
end
