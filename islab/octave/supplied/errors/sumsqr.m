function [s, n] = sumsqr(x)
% The sum of the squares of all finite elements, and their number.
  x = x(isfinite(x));
  [s, n] = deal(sumsq(x(:)), numel(x));
end
