function bin = discretize(x, edges)
% The bin of each element, or NaN. A bin holds its left edge, and the last one both.
  if isscalar(edges)
    error('islab:dialect', 'discretize: choosing the edges is not implemented');
  end
  bin = lookup(edges, x) - (x == edges(end));
  bin(~(x >= edges(1) & x <= edges(end))) = NaN;
end
