function [ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, a, e, PQ] = ts_predict(y, K, Pmax, Na)
y = y(:);
N = numel(y) - K;
best = {-1};
for p = 0:Pmax
    [ysta, yT, theta] = trend(y(1:N), p);
    [v, yS, P0] = seasonal(ysta);
    known = polyval(flipud(theta), (N + 1:N + K)');
    if P0 > 0
        known = known + yS(1 + mod(N:N + K - 1, P0));
    end
    for na = 1:Na
        [e, lambda2, yAR, a] = stochastic(v, na);
        ahead = filter(1, [1; a], [e; zeros(K, 1)]);
        ypred = known + ahead(N + 1:end);
        sigma2 = lambda2 * cumsum(filter(1, [1; a], eye(K, 1)).^2);
        sigma = sqrt(sigma2);
        PQ = 100 / (1 + sigma' * abs(y(N + 1:end) - ypred) / (std(y(1:N), 1) * sum(sigma)));
        if PQ > best{end}
            best = {ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, a, e, PQ};
        end
    end
end
[ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, a, e, PQ] = best{:};
end
