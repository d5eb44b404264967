function [s, t] = stepz(varargin)
% The step response, as a column.
  [h, t] = impz(varargin{:});
  s = cumsum(h);
end
