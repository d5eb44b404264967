function [b, intervals, residuals] = regress(y, X)
% Least squares, and each coefficient's 95% confidence interval.
  [Q, R] = qr(X, 0);
  b = R \ (Q' * y);
  residuals = y - X * b;
  if isargout(2)
    freedom = rows(X) - columns(X);
    student = tinv(0.975, freedom);
    intervals = b + [-1, 1] .* student .* sqrt(sumsq(inv(R), 2) * sumsq(residuals) / freedom);
  end
end
