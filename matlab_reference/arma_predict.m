function [ypred, sigma2, yfit] = arma_predict(y, phi, theta, mu, varargin)
%ARMA_PREDICT Predict with a given ARMA model (lecture 9).
%   [YPRED, SIGMA2, YFIT] = ARMA_PREDICT(Y, PHI, THETA, MU, K) gives the next K
%   values (1 by default), their variances, and the one-step prediction of each
%   sample from zero initial errors. PHI or THETA may be []. MU may be a local
%   mean: N values, the last of which is held, or N + K.
%
%   See also ARMA, MA.

options = read_options('arma_predict', varargin, {'K'}, 'K', 1);
[y, shaped] = as_column('arma_predict', y, 'y', 1);
phi = as_column('arma_predict', phi, 'phi', 0);
theta = as_column('arma_predict', theta, 'theta', 0);
mu = as_column('arma_predict', mu, 'mu', 1);
N = numel(y);
K = options.K;
check_whole('arma_predict', K, 'K', 1, Inf);
if ~any(numel(mu) == [1, N, N + K])
    error('islab:arma_predict:badMean', 'mu must have 1, N or N + K values.');
end
mu = mu(min((1:N + K)', numel(mu)));

% d is the deviation from the mean. Beyond the data it is its own prediction, and e is 0.
d = [y - mu(1:N); zeros(K, 1)];
e = zeros(N + K, 1);
predicted = mu;
for t = 1:N + K
    i = (1:min(numel(phi), t - 1))';
    j = (1:min(numel(theta), t - 1))';
    guess = sum(phi(i) .* d(t - i)) + sum(theta(j) .* e(t - j));
    predicted(t) = mu(t) + guess;
    if t <= N
        e(t) = d(t) - guess;
    else
        d(t) = guess;
    end
end

impulse_response = filter([1; theta], [1; -phi], eye(K, 1));
sigma2 = shaped(mean(e(1:N).^2) * cumsum(impulse_response.^2));
ypred = shaped(predicted(N + 1:end));
yfit = shaped(predicted(1:N));
end
