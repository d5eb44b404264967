function C = tensorprod(A, B, over_A = [], over_B = [])
% The products of A's and B's elements, summed over pairs of dimensions, or over 'all'.
  if strcmp(over_A, 'all')
    C = A(:).' * B(:);
    return
  end
  [rest_A, rest_B] = deal(setdiff(1:ndims(A), over_A), setdiff(1:ndims(B), over_B));
  n = prod(size(A)(over_A));
  C = reshape(permute(A, [rest_A, over_A]), [], n) * reshape(permute(B, [over_B, rest_B]), n, []);
  C = reshape(C, [size(A)(rest_A), size(B)(rest_B), 1, 1]);
end
