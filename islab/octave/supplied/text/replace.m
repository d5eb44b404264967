function s = replace(s, old, new)
% s with each old text replaced by the new one.
  [old, new] = deal(islab_box(old), islab_box(new));
  for i = 1:numel(old)
    s = strrep(s, old{i}, new{min(i, end)}, 'overlaps', false);
  end
end
