function r = poly2ac(a, variance)
% The autocorrelation, as a column, that has this prediction polynomial and error variance.
  [k, r0] = poly2rc(a, variance);
  r = rc2ac(k, r0);
end
