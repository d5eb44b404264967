function y = dlsim(numerator, denominator, u)
% The response, as a column, of a transfer function in falling powers of z.
  y = filter([zeros(1, numel(denominator) - numel(numerator)), numerator(:).'], denominator, u(:));
end
