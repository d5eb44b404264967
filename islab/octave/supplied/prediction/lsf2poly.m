function a = lsf2poly(frequencies)
% The prediction polynomial of line spectral frequencies.
  pairs = @(w) real(poly(exp(1i * [w(:); -w(:)])));
  odd = mod(numel(frequencies), 2);
  symmetric = conv(pairs(frequencies(1:2:end)), merge(odd, 1, [1, 1]));
  antisymmetric = conv(pairs(frequencies(2:2:end)), merge(odd, [1, 0, -1], [1, -1]));
  a = (symmetric + antisymmetric)(1:end - 1) / 2;
end
