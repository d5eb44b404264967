function x = norminv(p, mu = 0, sigma = 1)
% The normal distribution's quantiles.
  x = mu - sigma .* sqrt(2) .* erfcinv(2 * p);
end
