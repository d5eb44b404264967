function n = numunique(x)
% The number of distinct values.
  n = numel(unique(x));
end
