function [phi, theta, mu, e, lambda2] = arma(y, p, q, varargin)
%ARMA Stationary, invertible ARMA model (lecture 9).
%   [PHI, THETA, MU, E, LAMBDA2] = ARMA(Y, P, Q) fits
%     y(t) - mu = sum phi(i)*(y(t-i) - mu) + sum theta(i)*e(t-i) + e(t)
%   by minimising sum(E.^2) from zero initial conditions. MU is the mean of Y,
%   and LAMBDA2 that of E.^2. Mind the sign: PHI is -THETA_AR of STOCHASTIC.
%
%   ARMA(..., 'mu', MU) takes the mean as known.
%
%   See also MA, ARMA_PREDICT, STOCHASTIC.

[y, shaped] = as_column('arma', y, 'y', 2);
options = read_options('arma', varargin, {}, 'mu', y(1) + mean(y - y(1)));
N = numel(y);
check_whole('arma', p, 'p', 0, N - 1);
check_whole('arma', q, 'q', 0, N - 1 - p);
mu = options.mu;
d = y - mu;

% Both polynomials are stable when their reflection coefficients are inside (-1, 1).
% Writing those as sines leaves a search without constraints.
A = @(u) polynomial(0.9999 * sin(u(1:p)));
C = @(u) polynomial(0.9999 * sin(u(p + 1:end)));
u = zeros(p + q, 1);
if p + q > 0 && any(d)
    % Hannan-Rissanen: a long AR model estimates e, then d is regressed on both pasts.
    long = min(floor(N / 2), max(2 * (p + q), ceil(10 * log10(N))));
    e = stochastic(d, long, 'covariance', 'biased');
    starts = pinv([-lagged(d, p), lagged(e, q)]) * d;
    % The sum has local minima, so white noise and the pure AR model are tried as well.
    if q > 0
        starts(:, 2) = 0;
    end
    if p > 0 && q > 0
        starts(1:p, 3) = pinv(-lagged(d, p)) * d;
    end
    errors = @(u) filter(A(u), C(u), d / norm(d));
    least = Inf;
    for start = starts
        k = [reflections(start(1:p)); reflections(start(p + 1:end))];
        [reached, settled] = marquardt(errors, asin(k / 0.9999));
        if norm(errors(reached)) < least
            u = reached;
            least = norm(errors(u));
            converged = settled;
        end
    end
    if ~converged
        warning('islab:arma:notConverged', 'The fit did not converge. Try lower orders.');
    end
end

a = A(u);
c = C(u);
phi = shaped(-a(2:end));
theta = shaped(c(2:end));
e = shaped(filter(a, c, d));
lambda2 = mean(e.^2);
end

function X = lagged(x, n)
X = zeros(numel(x), n);
for i = 1:n
    X(i + 1:end, i) = x(1:end - i);
end
end

function a = polynomial(k)
% [1; a1; ...; an] from the reflection coefficients, by Levinson's step.
a = 1;
for n = 1:numel(k)
    a = [a; 0] + k(n) * [0; a(end:-1:1)];
end
end

function k = reflections(coefficients)
% The step undone. An unstable polynomial has its roots drawn inwards first.
k = zeros(numel(coefficients), 1);
a = [1; coefficients(:)];
for n = numel(k):-1:1
    k(n) = a(n + 1);
    if abs(k(n)) > 0.999
        k = reflections(coefficients(:) .* 0.98 .^ (1:numel(k))');
        return
    end
    a = (a(1:n) - k(n) * a(n + 1:-1:2)) / (1 - k(n)^2);
end
end

function [u, converged] = marquardt(errors, u)
% Least squares by Levenberg-Marquardt, with derivatives from differences.
converged = true;
damping = 1e-4;
unit = eye(numel(u));
e = errors(u);
for iteration = 1:1000
    J = zeros(numel(e), numel(u));
    for i = 1:numel(u)
        J(:, i) = (errors(u + 1e-6 * unit(:, i)) - errors(u - 1e-6 * unit(:, i))) / 2e-6;
    end
    gain = -1;
    while ~(gain >= 0)
        if damping >= 1e12 || norm(e) < 1e-15
            return
        end
        next = u - [J; sqrt(damping) * norm(e) * unit] \ [e; zeros(size(u))];
        gain = 1 - (norm(errors(next)) / norm(e))^2;
        damping = 4 * damping;
    end
    u = next;
    if gain <= 1e-11
        return
    end
    e = errors(u);
    damping = max(damping / 12, 1e-12);
end
converged = false;
end
