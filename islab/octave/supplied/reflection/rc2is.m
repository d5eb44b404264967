function s = rc2is(k)
% The inverse sine parameters of reflection coefficients.
  s = 2 / pi * asin(k);
end
