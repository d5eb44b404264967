function model = fitlm(X, varargin)
% Linear regression on the columns of a matrix, or on the powers of one: a struct with the results.
% Of a table, the last column is the response.
  if istable(X)
    data = table2array(X);
    [X, varargin] = deal(data(:, 1:end - 1), [{data(:, end)}, varargin]);
  end
  [y, varargin] = deal(varargin{1}, varargin(2:end));
  if isrow(X)
    X = X';
  end
  kind = 'linear';
  if mod(numel(varargin), 2)
    [kind, varargin] = deal(varargin{1}, varargin(2:end));
  end
  if ~isnumeric(X) || ~all(strcmpi(varargin(1:2:end), 'Intercept'))
    error('islab:dialect', 'fitlm: these options are not implemented');
  end
  terms = powers(kind, columns(X));
  if ~isempty(varargin) && ~varargin{end}
    terms = terms(any(terms, 2), :);
  end
  [A, y] = deal(x2fx(X, terms), y(:));
  [Q, R] = qr(A, 0);
  b = R \ (Q' * y);
  [n, k] = size(A);
  model = struct('Terms', terms, 'Fitted', A * b, 'SSE', sumsq(y - A * b), 'SST', sumsq(y - mean(y)), ...
                 'DFE', n - k, 'NumCoefficients', k, 'NumObservations', n);
  model.MSE = model.SSE / model.DFE;
  model.RMSE = sqrt(model.MSE);
  model.Rsquared.Ordinary = 1 - model.SSE / model.SST;
  model.Rsquared.Adjusted = 1 - model.MSE / (model.SST / (n - 1));
  model.Residuals = table(y - A * b, 'VariableNames', {'Raw'});
  model.Coefficients = table(b, model.RMSE * sqrt(sumsq(inv(R), 2)), 'VariableNames', {'Estimate', 'SE'});
end

function terms = powers(kind, n)
  if isnumeric(kind)
    terms = kind(:, 1:n);  % a last column may stand for the response
  elseif strcmp(kind, 'linear')
    terms = [zeros(1, n); eye(n)];
  elseif strcmp(kind, 'constant')
    terms = zeros(1, n);
  elseif n == 1 && any(strcmp(kind, {'quadratic', 'purequadratic'}))
    terms = (0:2)';
  elseif n == 1 && ~isempty(regexp(kind, '^poly\d$'))
    terms = (0:kind(end) - '0')';
  else
    error('islab:dialect', 'fitlm: the model %s is not implemented', kind);
  end
end
