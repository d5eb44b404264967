function found = contains(s, patterns, ~, ignore_case = false)
% Whether each string holds any of the patterns. 'IgnoreCase', true may follow.
  if ignore_case
    [s, patterns] = deal(lower(s), lower(patterns));
  end
  found = false(size(islab_box(s)));
  for pattern = islab_box(patterns)(:)'
    found |= isempty(pattern{1}) | ~cellfun('isempty', strfind(islab_box(s), pattern{1}));
  end
end
