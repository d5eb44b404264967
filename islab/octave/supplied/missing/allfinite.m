function finite = allfinite(x)
% Whether no element is NaN or infinite.
  finite = all(isfinite(x(:)));
end
