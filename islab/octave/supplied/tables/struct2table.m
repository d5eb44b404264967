function T = struct2table(S, varargin)
% A table with a row for each element of S, or with the columns that one struct holds.
  if isscalar(S) && ~any(strcmpi(varargin, 'AsArray'))
    T = table(struct2cell(S){:}, 'VariableNames', fieldnames(S));
  else
    T = cell2table(struct2cell(S(:))', 'VariableNames', fieldnames(S));
  end
end
