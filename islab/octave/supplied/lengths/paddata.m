function A = paddata(A, m, varargin)
% A, lengthened to m with zeros, another FillValue, or a circular or edge Pattern.
  option = @(name, default) [varargin(find(strcmpi(varargin, name)) + 1), {default}]{1};
  if isrow(A) && ~isscalar(A)
    A = paddata(A.', m, varargin{:}).';
    return
  elseif ~isscalar(m) || any(strcmpi(varargin, 'Side') | strcmpi(varargin, 'Dimension'))
    error('islab:dialect', 'paddata: Side, Dimension and several sizes are not implemented');
  end
  n = rows(A);
  switch option('Pattern', 'constant')
    case 'constant'
      A(n + 1:m, :) = option('FillValue', 0);
    case 'circular'
      A(n + 1:m, :) = A(mod(n:m - 1, n) + 1, :);
    case 'edge'
      A(n + 1:m, :) = repmat(A(n, :), m - n, 1);
    otherwise
      error('islab:dialect', 'paddata: this Pattern is not implemented');
  end
end
