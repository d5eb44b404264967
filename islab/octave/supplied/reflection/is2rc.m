function k = is2rc(s)
% The reflection coefficients of inverse sine parameters.
  k = sin(s * pi / 2);
end
