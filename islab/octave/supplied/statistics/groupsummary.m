function [B, labels, counts] = groupsummary(A, groups, method)
% A statistic of each group of A's rows, the groups' values and their sizes.
  if ~isnumeric(A)
    error('islab:dialect', 'groupsummary: tables are not implemented');
  elseif ischar(method)
    method = @(x) islab_reduce(method, x, 'omitnan');
  end
  [G, labels] = findgroups(groups(:));
  counts = accumarray(G, 1);
  for j = 1:columns(A)
    B(:, j) = splitapply(method, A(:, j), G);
  end
end
