function [forward, backward] = latcfilt(k, x)
% The prediction errors of a lattice filter with these reflection coefficients.
  a = rc2poly(k);
  [forward, backward] = deal(filter(a, 1, x), filter(flip(a), 1, x));
end
