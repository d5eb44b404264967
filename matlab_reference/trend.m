function [ysta, yT, theta] = trend(y, p, varargin)
%TREND Least squares polynomial trend of a time series (lab 8A).
%   [YSTA, YT, THETA] = TREND(Y, P) fits YT = a0 + a1*t + ... + ap*t^P at the
%   instants t = 1..N. THETA = [a0 .. ap], and YSTA = Y - YT is the
%   stationarised series.
%
%   TREND(..., 't', T) gives the instants of a non-uniform series.
%   TREND(..., 'method', 'balanced') solves the book's normal equations (4.9),
%   which lose digits at high degrees. The default is 'qr'.
%
%   See also SEASONAL, TS_PREDICT.

options = read_options('trend', varargin, {}, 't', [], 'method', 'qr');
[y, shaped] = as_column('trend', y, 'y', 1);
t = instants('trend', options.t, numel(y));
check_whole('trend', p, 'p', 0, numel(y) - 1);

if is_choice('trend', options.method, 'balanced', 'qr')
    powers = bsxfun(@power, t, 0:p);
    R = powers' * powers;
    r = powers' * y;
    B = diag(max(abs(t)) .^ -((0:p) + 0.5));
    theta = B * ((B * R * B) \ (B * r));
    ysta = y - powers * theta;
else
    [ysta, theta] = fit_trend(y, t, p, []);
end

yT = shaped(y - ysta);
ysta = shaped(ysta);
theta = shaped(theta);
end
