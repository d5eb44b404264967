function [x, filled] = fillmissing(x, method, varargin)
% NaN replaced by a constant, by a neighbour or by interpolation, down each column.
  missing = isnan(x);
  if ~any(missing(:))
  elseif numel(varargin) > strcmp(method, 'constant')
    error('islab:dialect', 'fillmissing: these options are not implemented');
  elseif isrow(x)
    x = fillmissing(x.', method, varargin{:}).';
  else
    for j = find(any(missing, 1))
      [known, gaps] = deal(find(~missing(:, j)), find(missing(:, j)));
      if strcmp(method, 'constant')
        x(gaps, j) = varargin{1}(min(j, end));
      else
        x(gaps, j) = interp1(known, x(known, j), gaps, method, 'extrap');
        x(1:known(1) - 1, j) += merge(strcmp(method, 'previous'), NaN, 0);
        x(known(end) + 1:end, j) += merge(strcmp(method, 'next'), NaN, 0);
      end
    end
  end
  filled = missing & ~isnan(x);
end
