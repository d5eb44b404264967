"""A correct solution as a student might write it; classmates.py edits it."""

import numpy as np


def trend(y, p):
    t = np.arange(1.0, len(y) + 1)
    theta = np.polyfit(t, y, p)[::-1]
    yT = np.polyval(theta[::-1], t)
    return y - yT, yT, theta


def seasonal(ysta):
    N = len(ysta)

    def means(P):
        return ysta[: N // P * P].reshape(-1, P).mean(axis=0)

    V = np.array([np.sum((ysta - np.resize(means(P), N)) ** 2) for P in range(2, N // 2 + 1)])
    P = np.argmin(V) + 2
    if V.min() >= np.sum(ysta**2) / 4:
        return ysta, np.zeros(N), 0, V
    yS = np.resize(means(P), N)
    return ysta - yS, yS, P, V


def stochastic(v, na):
    N = len(v)
    r = np.array([v[k:] @ v[: N - k] / (N - k) for k in range(na + 1)])
    R = r[abs(np.subtract.outer(range(na), range(na)))]
    a = -np.linalg.solve(R, r[1:])
    lambda2 = r[0] + a @ r[1:]
    e = np.convolve(v, [1, *a])[:N]
    return e, lambda2, v - e, a


def ts_predict(y, K, Pmax, Na):
    N, best = len(y) - K, None
    for p in range(Pmax + 1):
        ysta, yT, theta = trend(y[:N], p)
        v, yS, P0, _ = seasonal(ysta)
        known = np.polyval(theta[::-1], np.arange(N + 1, N + K + 1))
        known += np.resize(yS[:P0], N + K)[N:]
        for na in range(1, Na + 1):
            e, lambda2, yAR, a = stochastic(v, na)
            ahead, alpha = list(v), [0] * (na - 1) + [1]
            for _ in range(K):
                ahead.append(-a[::-1] @ ahead[-na:])
                alpha.append(-a[::-1] @ alpha[-na:])
            ypred, sigma2 = known + ahead[N:], lambda2 * np.cumsum(np.square(alpha[na - 1 : -1]))
            sigma = np.sqrt(sigma2)
            PQ = 100 / (1 + sigma @ abs(y[N:] - ypred) / (np.std(y[:N]) * sigma.sum()))
            if best is None or best[-1] < PQ:
                best = ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, a, e, PQ
    return best
