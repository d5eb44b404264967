function [m, n] = meanabs(x)
% The mean of the absolute values of all finite elements, and their number.
  [s, n] = sumabs(x);
  m = s / n;
end
