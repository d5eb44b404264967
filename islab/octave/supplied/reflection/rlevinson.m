function [r, U, k, variances] = rlevinson(a, variance)
% The autocorrelation of a prediction polynomial. The columns of U are the polynomials of the
% orders 0 to p, reversed.
  [k, r0] = poly2rc(a, variance);
  r = rc2ac(k, r0);
  variances = r0 * cumprod(1 - k' .^ 2);
  for p = 0:numel(k)
    U(1:p + 1, p + 1) = flip(rc2poly(k(1:p)));
  end
end
