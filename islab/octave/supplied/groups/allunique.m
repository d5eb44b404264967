function distinct = allunique(x)
% Whether no value occurs twice.
  distinct = numunique(x) == numel(x);
end
