function p = tcdf(x, freedom)
% Student's distribution function.
  p = (1 + sign(x) .* betainc(x .^ 2 ./ (freedom + x .^ 2), 0.5, freedom / 2)) / 2;
end
