function p = normcdf(x, mu = 0, sigma = 1)
% The normal distribution function.
  p = erfc((mu - x) ./ (sigma * sqrt(2))) / 2;
end
