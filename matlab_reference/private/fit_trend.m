function [ysta, theta, ahead] = fit_trend(y, t, p, t_ahead)
%FIT_TREND The trend in Legendre polynomials of time scaled to [-1, 1].
%   Powers of t itself are too badly conditioned to fit or to extrapolate with,
%   so THETA is only reported. AHEAD is the trend at the instants T_AHEAD.

N = numel(y);
middle = (t(1) + t(N)) / 2;
half = max((t(N) - t(1)) / 2, realmin);
x = ([t; t_ahead] - middle) / half;

% Column k+1 holds polynomial k: its values, and its coefficients in powers of t.
values = ones(numel(x), p + 1);
powers = eye(p + 1, 1) * eye(1, p + 1);
for k = 1:p
    before = max(k - 1, 1);
    times_x = ([0; powers(1:p, k)] - middle * powers(:, k)) / half;
    values(:, k + 1) = ((2*k - 1) * x .* values(:, k) - (k - 1) * values(:, before)) / k;
    powers(:, k + 1) = ((2*k - 1) * times_x - (k - 1) * powers(:, before)) / k;
end

swing = y - y(1);  % a large offset would cost digits
[Q, R] = qr(values(1:N, :), 0);
c = R \ (Q' * swing);
ysta = drop_rounding(swing - values(1:N, :) * c, y);
c(1) = c(1) + y(1);
theta = powers * c;
ahead = values(N + 1:end, :) * c;
end
