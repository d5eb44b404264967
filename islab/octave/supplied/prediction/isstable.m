function stable = isstable(b, a = 1)
% Whether the filter b/a has all its poles inside the unit circle.
  stable = all(abs(roots(a)) < 1);
end
