function T = cell2table(C, varargin)
% A table with the columns of C. Those of scalars become arrays.
  data = num2cell(C, 1);
  for j = find(all(cellfun(@isscalar, C) & ~cellfun(@ischar, C), 1))
    data{j} = vertcat(C{:, j});
  end
  T = table(data{:}, varargin{:});
end
