function s = moving_average(x, w)
%MOVING_AVERAGE Mean of the last W samples, fewer at the start.
%   S = MOVING_AVERAGE(X, W)
%
%   See also EXP_SMOOTHING.

[x, shaped] = as_column('moving_average', x, 'x', 1);
check_whole('moving_average', w, 'w', 1, Inf);
s = shaped(x);
for t = 1:numel(x)
    s(t) = mean(x(max(1, t - w + 1):t));
end
end
