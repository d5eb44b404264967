function power = bandpower(x)
% The mean square of a vector, or of each column.
  power = mean(abs(x) .^ 2);
end
