function [a, variance] = rc2poly(k, r0 = 0)
% The prediction polynomial [1 a1 .. ap] of reflection coefficients, and its error's variance.
  a = 1;
  for kp = k(:).'
    a = [a, 0] + kp * [0, a(end:-1:1)];
  end
  variance = r0 * prod(1 - k(:) .^ 2);
end
