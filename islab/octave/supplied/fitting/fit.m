function [curve, goodness] = fit(x, y, kind)
% The least squares polynomial of a kind such as 'poly2', as a function.
  if ~ischar(kind) || isempty(regexp(kind, '^poly\d$'))
    error('islab:dialect', 'fit: only polynomials are implemented');
  end
  coefficients = polyfit(x, y, kind(end) - '0');
  curve = @(x) polyval(coefficients, x(:));
  [sse, dfe] = deal(sumsq(y - curve(x)), numel(y) - numel(coefficients));
  goodness = struct('sse', sse, 'rsquare', 1 - sse / sumsq(y - mean(y)), 'dfe', dfe, ...
                    'rmse', sqrt(sse / dfe));
end
