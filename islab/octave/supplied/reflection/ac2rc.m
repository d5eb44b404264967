function [k, r0] = ac2rc(r)
% The reflection coefficients of an autocorrelation, as a column, and its value at lag 0.
  r = r(:);
  r0 = r(1);
  k = zeros(numel(r) - 1, 1);
  for p = 1:numel(k)
    [a, variance] = rc2poly(k(1:p - 1), r0);
    k(p) = -a * r(p + 1:-1:2) / variance;
  end
end
