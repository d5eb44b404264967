function found = anynan(x)
% Whether any element is NaN.
  found = any(isnan(x(:)));
end
