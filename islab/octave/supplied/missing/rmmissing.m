function [x, removed] = rmmissing(x, dim = 1 + isrow(x))
% Without the missing elements of a vector, or the rows of a matrix that have any.
  removed = any(ismissing(x), 3 - dim);
  if dim == 1
    x = x(~removed, :);
  else
    x = x(:, ~removed);
  end
end
