function A = tail(A, k = 8)
% The last k rows.
  A = A(max(size(A, 1) - k, 0) + 1:size(A, 1), :);
end
