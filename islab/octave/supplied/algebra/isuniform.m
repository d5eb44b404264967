function [uniform, step] = isuniform(t)
% Whether t is evenly spaced, but for rounding, and the step if so.
  step = (t(end) - t(1)) / (numel(t) - 1);
  uniform = numel(t) > 1 && all(abs(diff(t) - step) <= 4 * eps(max(abs(t))));
  step = merge(uniform, step, NaN);
end
