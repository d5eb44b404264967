function T = combinations(varargin)
% A table with a row for each way to take one element of every input. The last varies fastest.
  indices = cellfun(@(x) 1:numel(x), varargin, 'UniformOutput', false);
  [indices{end:-1:1}] = ndgrid(indices{end:-1:1});
  T = table(cellfun(@(x, i) x(i)(:), varargin, indices, 'UniformOutput', false){:});
end
