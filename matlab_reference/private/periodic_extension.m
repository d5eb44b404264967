function yS = periodic_extension(x, P, tau, interp)
%PERIODIC_EXTENSION The seasonal component of period P at the instants TAU.
%   X is the uniformly sampled series. P = 0 means no season.

if P == 0
    yS = zeros(size(tau));
    return
end

% The signal matrix has one whole period a row; its column means are the coefficients.
L = floor(numel(x) / P);
Y = reshape(x(1:L * P), P, L)';
c = sum(Y, 1)' / L;

phase = 1 + mod(tau - 1, P);
if all(phase == round(phase))
    yS = c(phase);
else
    % With a node of the next period on each side, the slopes wrap around.
    yS = interpolate(0:P + 2, [c(P); c; c(1:2)], phase, interp);
end
end
