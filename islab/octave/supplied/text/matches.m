function found = matches(s, patterns, ~, ignore_case = false)
% Whether each string is one of the patterns. 'IgnoreCase', true may follow.
  if ignore_case
    [s, patterns] = deal(lower(s), lower(patterns));
  end
  found = ismember(islab_box(s), islab_box(patterns));
end
