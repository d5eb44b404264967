function m = mse(target, output = 0)
% The mean squared error.
  m = meansqr(target - output);
end
