function x = lsqminnorm(A, b, varargin)
% The least squares solution of the smallest norm. A tolerance may follow.
  x = pinv(A, varargin{cellfun(@isnumeric, varargin)}) * b;
end
