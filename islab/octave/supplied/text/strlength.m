function n = strlength(s)
% The number of characters in each string.
  n = cellfun('length', islab_box(s));
end
