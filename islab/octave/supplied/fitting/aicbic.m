function [aic, bic] = aicbic(log_likelihood, parameters, observations = NaN)
% Akaike's and the Bayesian information criterion.
  aic = -2 * log_likelihood + 2 * parameters;
  bic = -2 * log_likelihood + log(observations) .* parameters;
end
