function x = clip(x, low, high)
% x, kept between two bounds. NaN stays.
  missing = isnan(x);
  x = min(max(x, low), high);
  x(missing) = NaN;
end
