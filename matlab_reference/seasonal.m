function [v, yS, P, V] = seasonal(ysta, varargin)
%SEASONAL Seasonal component by the Whittaker-Robinson method (lab 8B).
%   [V_NOISE, YS, P, V] = SEASONAL(YSTA) tries each period from 2 to half the
%   length of the stationarised series. V(1) is the squared error of period 2.
%   P is the best period, or 0 if it leaves a quarter of the energy or more;
%   YS is the seasonal component, and V_NOISE = YSTA - YS the coloured noise.
%
%   SEASONAL(..., NAME, VALUE) takes the options
%     't'       instants of a non-uniform series
%     'Ts'      resampling step, by default the smallest gap
%     'interp'  'spline' (default) or 'linear'
%     'method'  'wr' (default), 'schuster' or 'combined'
%     'xi'      share of the energy that a season may leave, by default 0.25
%     'y'       raw series, against whose energy the last two methods test (4.30)
%     'period'  a known period, used without a test
%
%   See also TREND, SCHUSTER, INTERPOLATE, STOCHASTIC.

options = read_options('seasonal', varargin, {}, 't', [], 'Ts', [], 'interp', 'spline', ...
    'method', 'wr', 'xi', 0.25, 'y', [], 'period', []);
[ysta, shaped] = as_column('seasonal', ysta, 'ysta', 4);
is_choice('seasonal', options.interp, 'spline', 'linear');
in_time = is_choice('seasonal', options.method, 'wr', 'schuster', 'combined');

% Initialisation: the energy, and the series resampled uniformly.
t = instants('seasonal', options.t, numel(ysta));
[tau, M] = normalised_time('seasonal', t, options.Ts);
x = resampled(tau, ysta, M, options.interp);
E = sum(ysta.^2);

% The adequacy criterion, for every period.
V = zeros(floor(M / 2) - 1, 1);
for P = 2:floor(M / 2)
    V(P - 1) = sum((ysta - periodic_extension(x, P, tau, options.interp)).^2);
end
Pt = 1 + find(V <= min(V) + 1e-12 * E, 1);

% The best period, and whether it explains enough.
if ~isempty(options.period)
    P = options.period;
    check_whole('seasonal', P, 'period', 2, floor(M / 2));
elseif in_time
    P = Pt * (V(Pt - 1) < options.xi * E);
else
    [P, S] = schuster(ysta, 't', t, 'Ts', options.Ts);
    if strcmp(options.method, 'combined')
        P = combined_period(Pt, V, P, S);
    end
    if ~isempty(options.y)
        y = as_column('seasonal', options.y, 'y', numel(ysta));
        E = sum((y - mean(y)).^2);
    end
    if P == 0 || P > M / 2 || V(P - 1) > options.xi * E
        P = 0;
    end
end

yS = periodic_extension(x, P, tau, options.interp);
v = shaped(ysta - yS);
yS = shaped(yS);
V = shaped(V);
end
