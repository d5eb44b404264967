function y = detrend(x, degree = 1, varargin)
% x less its least squares polynomial. Octave's has no options, and loses digits at high degrees.
  if isrow(x) && ~isscalar(x)
    y = detrend(x.', degree, varargin{:}).';
    return
  elseif ischar(degree)
    varargin = [{degree}, varargin];
    degree = double(~strcmpi(degree, 'constant'));
  end
  if ~isempty(varargin) && isnumeric(varargin{1}) && ~isempty(varargin{1})
    error('islab:dialect', 'detrend: breakpoints are not implemented');
  end
  t = [varargin(find(strcmpi(varargin, 'SamplePoints')) + 1), {1:rows(x)}]{1}(:);
  A = ((t - mean(t)) / max(max(t) - min(t), eps) * 2) .^ (0:degree);
  y = x;
  for j = 1:columns(x)
    used = ~(isnan(x(:, j)) & any(strncmpi(varargin, 'omit', 4)));
    y(:, j) = x(:, j) - A * (A(used, :) \ x(used, j));
  end
end
