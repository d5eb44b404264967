function C = islab_paged(f, A, B)
% f of each two pages. An array with one page goes with every page of the other.
  [A, B] = deal(num2cell(A, [1, 2]), num2cell(B, [1, 2]));
  i = reshape(1:numel(A), size(A)) + zeros(size(B));
  j = reshape(1:numel(B), size(B)) + zeros(size(A));
  C = cell2mat(cellfun(f, A(i), B(j), 'UniformOutput', false));
end
