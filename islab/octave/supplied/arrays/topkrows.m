function [B, I] = topkrows(A, k, by = 1:size(A, 2), direction = 'descend')
% The first k rows, when sorted by some columns. By default the largest come first.
  if ischar(by) && any(strcmp(by, {'ascend', 'descend'}))
    [by, direction] = deal(1:size(A, 2), by);
  end
  [~, I] = islab_call('sortrows', A, by, direction);
  I = I(1:min(k, end));
  B = A(I, :);
end
