function [e, lambda2, yAR, theta_AR] = ISLAB_8C(varargin)
%ISLAB_8C Lab 8C: the random component.
%   ISLAB_8C asks for the number of a series. ISLAB_8C(NTS) takes it, and
%   ISLAB_8C(NTS, NA) the order too; the default is 10, or N/4 if that is less.
%
%   See also STOCHASTIC, ISLAB_8B, ISLAB_8D.

% 1 and 2. Ask for the number of the series, and load the stationarised series.
series = load_numbered(varargin);
ysta = series.ysta;

% 3. Take the season away, as in lab 8B, and choose the order na.
v = seasonal(ysta, 't', series.t);
N = numel(v);
options = read_options('ISLAB_8C', varargin, {'nts', 'na'}, 'nts', [], 'na', min(10, floor(N / 4)));

% 4. Call the routine.
[e, lambda2, yAR, theta_AR] = stochastic(v, options.na);

% 5. Print the results. If e is white, its autocorrelation rho stays within the band.
fprintf('theta_AR = %s\nlambda2 = %.6g\n', mat2str(theta_AR, 6), lambda2);
lags = 1:min(40, floor(N / 4));
rho = arrayfun(@(k) e(k + 1:N) * e(1:N - k)', lags) / (e * e');
band = 1.96 / sqrt(N);
circle = exp(2i * pi * (0:200) / 200);
poles = roots([1, theta_AR]);

% 6. Plot the random component, the white noise with its variance, and two checks of the model.
figure('Position', [100 50 900 850]);
subplot(3, 2, [1 2]);
plot(series.ntime, v, series.ntime, yAR);
caption(['Random component: ' series.label], series.unit, series.yunit, ...
    'coloured noise v', sprintf('yAR, order %d', options.na));

subplot(3, 2, [3 4]);
plot(series.ntime, e);
caption(sprintf('White noise, variance %.6g', lambda2), series.unit, series.yunit, 'e = v - yAR');

subplot(3, 2, 5);
plot(lags, rho, 'o', [0, lags(end) + 1, NaN, 0, lags(end) + 1], band * [1 1 1 -1 -1], '--');
caption('Autocorrelation of e', 'Lag [samples]', 'Autocorrelation', 'e', '95% band');

subplot(3, 2, 6);
plot(real(circle), imag(circle), '-', real(poles), imag(poles), 'x');
caption('Poles of the model', 'Real part', 'Imaginary part', 'unit circle', 'poles');
axis([-2.8 2.8 -1.1 1.7]);
daspect([1 1 1]);
end
