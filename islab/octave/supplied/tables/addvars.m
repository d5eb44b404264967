function T = addvars(T, varargin)
% T with more columns at its end, under their NewVariableNames.
  if nargin < 4 || ~strcmpi(varargin{end - 1}, 'NewVariableNames')
    error('islab:dialect', 'addvars: only NewVariableNames is implemented');
  end
  names = islab_box(varargin{end});
  for j = 1:numel(names)
    T.(names{j}) = varargin{j};
  end
end
