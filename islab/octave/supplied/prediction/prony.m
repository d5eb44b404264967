function [b, a] = prony(h, nb, na)
% The filter of these orders whose impulse response is nearest to h, by Prony's method.
  H = toeplitz(h(:), [h(1), zeros(1, na)]);
  a = [1; -H(nb + 2:end, 2:end) \ H(nb + 2:end, 1)].';
  b = a * H(1:nb + 1, :).';
end
