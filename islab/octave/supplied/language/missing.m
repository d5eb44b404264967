function x = missing()
% The missing value, as an array of numbers holds it.
  x = NaN;
end
