function inside = isbetween(x, low, high)
% Which elements lie between two bounds, or on one.
  inside = low <= x & x <= high;
end
