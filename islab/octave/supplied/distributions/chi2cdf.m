function p = chi2cdf(x, freedom)
% The chi-square distribution function.
  p = gammainc(max(x, 0) / 2, freedom / 2);
end
