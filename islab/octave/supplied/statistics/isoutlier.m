function far = isoutlier(x, method = 'median')
% True more than three standard deviations from the centre. By 'median' both are robust estimates.
  if strcmp(method, 'mean')
    far = abs(x - mean(x)) > 3 * std(x);
  elseif strcmp(method, 'median')
    gaps = abs(x - nanmedian(x));
    far = gaps > 3 * nanmedian(gaps) / norminv(0.75);
  else
    error('islab:dialect', 'isoutlier: the method %s is not implemented', method);
  end
end
