function V = period_loop(ysta)
%PERIOD_LOOP The adequacy criterion with no input checks: one vectorised step for each period.
N = numel(ysta);
V = zeros(1, floor(N / 2) - 1);
for P = 2:floor(N / 2)
    L = floor(N / P);
    c = sum(reshape(ysta(1:L * P), P, L), 2)' / L;
    V(P - 1) = sum((ysta - c(mod(0:N - 1, P) + 1)).^2);
end
end
