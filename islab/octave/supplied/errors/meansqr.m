function [m, n] = meansqr(x)
% The mean of the squares of all finite elements, and their number.
  [s, n] = sumsqr(x);
  m = s / n;
end
