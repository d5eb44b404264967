function B = rowfun(f, T, varargin)
% f of each row of a table, as a table or in another OutputFormat.
  format = [varargin(find(strcmpi(varargin, 'OutputFormat')) + 1), {'table'}]{1};
  if numel(varargin) > 2 * any(strcmpi(varargin, 'OutputFormat'))
    error('islab:dialect', 'rowfun: these options are not implemented');
  end
  data = cellfun(@(name) T.(name), T.Properties.VariableNames, 'UniformOutput', false);
  B = cell(size(T, 1), 1);
  for i = 1:numel(B)
    B{i} = f(cellfun(@(x) x(i, :), data, 'UniformOutput', false){:});
  end
  if strcmp(format, 'uniform')
    B = vertcat(B{:});
  elseif strcmp(format, 'table')
    B = table(vertcat(B{:}));
  end
end
