function y = predict(model, X, varargin)
% What a model of fitlm gives at X.
  if ~isfield(model, 'Terms')
    error('islab:dialect', 'predict: this kind of model is not implemented');
  end
  coefficients = model.Coefficients;
  y = x2fx(X, model.Terms) * coefficients.Estimate;
end
