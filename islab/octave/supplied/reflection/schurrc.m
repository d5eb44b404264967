function [k, variance] = schurrc(r)
% The reflection coefficients of an autocorrelation, and the prediction error's variance.
  k = ac2rc(r);
  variance = r(1) * prod(1 - k .^ 2);
end
