function A = head(A, k = 8)
% The first k rows.
  A = A(1:min(k, size(A, 1)), :);
end
