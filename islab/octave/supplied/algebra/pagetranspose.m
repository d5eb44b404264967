function A = pagetranspose(A)
% Each page transposed.
  A = permute(A, [2, 1, 3:ndims(A)]);
end
