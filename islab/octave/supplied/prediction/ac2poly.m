function [a, variance] = ac2poly(r)
% The prediction polynomial of an autocorrelation, and its error's variance.
  [a, variance] = rc2poly(ac2rc(r), r(1));
end
