function [s, n] = sumabs(x)
% The sum of the absolute values of all finite elements, and their number.
  x = x(isfinite(x));
  [s, n] = deal(sum(abs(x(:))), numel(x));
end
