function s = sse(target, output = 0)
% The sum of squared errors.
  s = sumsqr(target - output);
end
