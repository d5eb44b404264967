function result = splitapply(f, varargin)
% f of each group's data. The last argument holds the groups' numbers.
  G = varargin{end};
  results = cell(1, max(G));
  for g = 1:max(G)
    part = merge(isrow(G), {':', G == g}, {G == g, ':'});
    data = cellfun(@(x) x(part{:}), varargin(1:end - 1), 'UniformOutput', false);
    results{g} = f(data{:});
  end
  result = cat(1 + isrow(G), results{:});
end
