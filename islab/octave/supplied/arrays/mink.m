function [B, I] = mink(A, k, dim = [find(size(A) ~= 1), 1](1))
% The k smallest elements, in order, and where they are. NaN comes last.
  [B, I] = sort(A, dim);
  first = repmat({':'}, 1, max(ndims(A), dim));
  first{dim} = 1:min(k, size(A, dim));
  [B, I] = deal(B(first{:}), I(first{:}));
end
