function [quotient, remainder] = polydiv(b, a)
% Long division of polynomials: b = conv(a, quotient) + remainder.
  [quotient, remainder] = deconv(b, a);
end
