function k = lar2rc(g)
% The reflection coefficients of log area ratios.
  k = tanh(g / 2);
end
