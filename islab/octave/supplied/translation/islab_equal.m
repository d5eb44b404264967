function same = islab_equal(a, b)
% a == b, which compares strings whole.
  if ischar(a) || ischar(b) || iscell(a) || iscell(b)
    same = strcmp(a, b) | (cellfun('isempty', islab_box(a)) & cellfun('isempty', islab_box(b)));
  else
    same = a == b;
  end
end
