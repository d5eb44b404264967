function frequencies = poly2lsf(a)
% The line spectral frequencies of a prediction polynomial, as a rising column in (0, pi).
  a = [a(:); 0];
  z = [roots(a + flip(a)); roots(a - flip(a))];
  frequencies = sort(angle(z(imag(z) > 1e-9)));
end
