function y = predict(model, X, varargin)
% What a model of fitlm gives at X.
  if ~isfield(model, 'Terms')
    error('islab:dialect', 'predict: this kind of model is not implemented');
  elseif istable(X)
    X = table2array(X(:, 1:columns(model.Terms)));
  end
  coefficients = model.Coefficients;
  y = x2fx(X, model.Terms) * coefficients.Estimate;
end
