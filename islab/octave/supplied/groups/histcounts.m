function [counts, edges, bin] = histcounts(x, edges = 1)
% The number of elements between each two edges.
  bin = discretize(x, edges);
  bin(isnan(bin)) = 0;
  counts = sum(bin(:) == 1:numel(edges) - 1, 1);
  edges = edges(:)';
end
