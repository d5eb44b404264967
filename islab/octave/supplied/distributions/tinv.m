function x = tinv(p, freedom)
% The quantiles of Student's distribution.
  x = sign(p - 0.5) .* sqrt(freedom .* (1 ./ betaincinv(2 * min(p, 1 - p), freedom / 2, 0.5) - 1));
end
