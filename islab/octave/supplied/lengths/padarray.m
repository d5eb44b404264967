function A = padarray(A, amounts, varargin)
% A with rows and columns added 'pre', 'post' or on 'both' sides: a value, or A's own elements.
  has = @(word) any(strcmp(varargin, word));
  fill = [varargin(cellfun(@isnumeric, varargin)), {0}]{1};
  for dim = find(amounts)
    n = size(A, dim);
    k = -amounts(dim) * ~has('post'):n - 1 + amounts(dim) * ~has('pre');  % from 0
    index = repmat({':'}, 1, max(ndims(A), dim));
    if has('circular')
      index{dim} = mod(k, n) + 1;
    elseif has('symmetric')
      index{dim} = min(mod(k, 2 * n), mod(-k - 1, 2 * n)) + 1;
    else
      index{dim} = min(max(k, 0), n - 1) + 1;
    end
    A = A(index{:});
    if ~(has('circular') || has('symmetric') || has('replicate'))
      index{dim} = k < 0 | k >= n;
      A(index{:}) = fill;
    end
  end
end
