function [k, r0] = poly2rc(a, variance = 0)
% The reflection coefficients of a prediction polynomial, and the autocorrelation at lag 0.
  a = a(:) / a(1);
  k = zeros(numel(a) - 1, 1);
  for p = numel(k):-1:1
    k(p) = a(end);
    a = (a(1:end - 1) - k(p) * a(end:-1:2)) / (1 - k(p) ^ 2);
  end
  r0 = variance / prod(1 - k .^ 2);
end
