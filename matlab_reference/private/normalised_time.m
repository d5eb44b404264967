function [tau, M, to_tau] = normalised_time(caller, t, Ts)
%NORMALISED_TIME The instants as TAU = 1 + (t - t1)/Ts, spanning M uniform samples.
%   TS defaults to the smallest gap. TO_TAU normalises further instants.

N = numel(t);
if isempty(Ts)
    Ts = (t(N) - t(1)) / (N - 1);
    if ~isequal(normalise(t, t(1), Ts), (1:N)')
        Ts = min(diff(t));
    end
end
to_tau = @(when) normalise(when, t(1), Ts);
tau = to_tau(t);
M = floor(tau(N) + 0.5);
if ~(M >= 4 && M <= max(50000, 20 * N))
    error(['islab:' caller ':badStep'], ...
        'The step Ts = %g resamples the series at %g points. Give another ''Ts''.', Ts, M);
end
end

function tau = normalise(t, t1, Ts)
% Instants that miss the uniform ones only by rounding are put on them.
tau = 1 + (t - t1) / Ts;
if all(abs(tau - round(tau)) <= 1e-3) && all(diff(round(tau)) > 0)
    tau = round(tau);
end
end
