function D = x2fx(X, model = 'linear')
% A design matrix. Each row of the model holds a term's power of each column of X.
  if strcmp(model, 'linear')
    model = [zeros(1, columns(X)); eye(columns(X))];
  elseif ischar(model)
    error('islab:dialect', 'x2fx: the model %s is not implemented', model);
  end
  D = zeros(rows(X), rows(model));
  for term = 1:rows(model)
    D(:, term) = prod(X .^ model(term, :), 2);
  end
end
