function [counts, labels] = groupcounts(x)
% How often each value of a vector occurs, and the values in order.
  [G, labels] = findgroups(x(:));
  counts = accumarray(G, 1);
end
