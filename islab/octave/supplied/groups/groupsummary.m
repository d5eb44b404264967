function [B, labels, counts] = groupsummary(A, groups, method, varargin)
% A statistic of each group of A's rows, the groups' values and their sizes.
% Of a table, these come as one table, for the named columns or else for all the others.
  if isobject(A)
    B = of_table(A, groups, method, varargin{:});
    return
  elseif ischar(method)
    method = @(x) islab_reduce(method, x, 'omitnan');
  end
  [G, labels] = findgroups(groups(:));
  counts = accumarray(G, 1);
  for j = 1:columns(A)
    B(:, j) = splitapply(method, A(:, j), G);
  end
end

function B = of_table(T, by, method, names = setdiff(T.Properties.VariableNames, by, 'stable'))
  groups = T.(by);
  [counts, labels] = groupcounts(groups);
  B = table(labels, counts, 'VariableNames', {by, 'GroupCount'});
  for name = islab_box(names)(:)'
    B.([merge(ischar(method), method, 'fun1'), '_', name{1}]) = groupsummary(T.(name{1}), groups, method);
  end
end
