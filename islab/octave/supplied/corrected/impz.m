function [h, t] = impz(b, a = 1, n = [], fs = 1)
% The impulse response, as a column: n samples of it, or those listed in n, which count from 0.
% Octave's refuses the list, and gives t as a row.
  if isempty(n) && isscalar(a)
    n = numel(b);
  elseif isempty(n)  % until the slowest pole has decayed to 5e-5, or grown to 1e6
    radius = max(abs(roots(a)));
    n = floor(log10(merge(radius < 1, 5e-5, 1e6)) / log10(radius));
    n = max(min(n, 1e5), numel(a) + numel(b) - 1);
  end
  if isscalar(n)
    n = 0:n - 1;
  end
  h = filter(b, a, (0:max(n))' == 0)(n(:) + 1);
  t = n(:) / fs;
end
