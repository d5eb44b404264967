function T = array2table(A, varargin)
% A table with the columns of A.
  T = table(num2cell(A, 1){:}, varargin{:});
end
