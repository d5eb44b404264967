function [x, squares, residuals] = lsqlin(C, d, varargin)
% Least squares, where no constraint is given.
  if ~all(cellfun('isempty', varargin(1:min(6, end))))
    error('islab:dialect', 'lsqlin: constraints are not implemented');
  end
  x = C \ d(:);
  residuals = C * x - d(:);
  squares = sumsq(residuals);
end
