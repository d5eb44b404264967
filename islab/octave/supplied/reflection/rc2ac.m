function r = rc2ac(k, r0)
% The autocorrelation, as a column, that has these reflection coefficients.
  r = r0;
  for p = 1:numel(k)
    a = rc2poly(k(1:p));
    r(p + 1, 1) = -a(2:end) * r(p:-1:1);
  end
end
