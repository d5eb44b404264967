function m = mae(target, output = 0)
% The mean absolute error.
  m = meanabs(target - output);
end
