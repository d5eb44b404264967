function x = chi2inv(p, freedom)
% The chi-square distribution's quantiles.
  x = 2 * gammaincinv(p, freedom / 2);
end
