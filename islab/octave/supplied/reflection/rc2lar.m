function g = rc2lar(k)
% The log area ratios of reflection coefficients.
  g = log((1 + k) ./ (1 - k));
end
