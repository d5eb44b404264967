function s = islab_plus(a, b)
% a + b, which joins strings.
  if ~(ischar(a) || ischar(b) || iscell(a) || iscell(b))
    s = a + b;
    return
  end
  [a, b] = deal(islab_box(string(a)), islab_box(string(b)));
  i = reshape(1:numel(a), size(a)) + zeros(size(b));
  j = reshape(1:numel(b), size(b)) + zeros(size(a));
  s = islab_text(arrayfun(@(i, j) [a{i}, b{j}], i, j, 'UniformOutput', false));
end
