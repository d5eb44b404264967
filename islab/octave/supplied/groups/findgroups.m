function [G, labels] = findgroups(x)
% The number of each element's group, and the groups' values in order.
  [labels, ~, G] = unique(x);
  G = reshape(G, size(x));
end
