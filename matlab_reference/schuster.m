function [Pf, S, a, b] = schuster(ysta, varargin)
%SCHUSTER Schuster's periodogram and its dominant period (book 4.3.2).
%   [PF, S, A, B] = SCHUSTER(YSTA) fits A(m)*sin(w*n) + B(m)*cos(w*n), with
%   w = m*pi/H, for each m up to H, half the length. S = A.^2 + B.^2, and PF is
%   the period of its first maximum.
%
%   SCHUSTER(..., 't', T, 'Ts', TS) takes a non-uniform series, as SEASONAL does.
%
%   See also SEASONAL.

options = read_options('schuster', varargin, {}, 't', [], 'Ts', []);
[ysta, shaped] = as_column('schuster', ysta, 'ysta', 4);
N = numel(ysta);
[tau, M] = normalised_time('schuster', instants('schuster', options.t, N), options.Ts);

H = floor(M / 2);
a = zeros(H, 1);
b = zeros(H, 1);
for m = 1:H
    w = m * pi / H;
    % The tolerance gives 0 to a column that is only rounding, such as sin(pi*n).
    fit = pinv([sin(w * tau), cos(w * tau)], 1e-6 * sqrt(N)) * ysta;
    a(m) = fit(1);
    b(m) = fit(2);
end

S = shaped(a.^2 + b.^2);
m0 = find(S >= max(S) * (1 - 1e-12), 1);
Pf = floor(2 * H / m0 + 0.5);
a = shaped(a);
b = shaped(b);
end
