function M = islab_moving(statistic, x, window, varargin)
% movmean and its like: the statistic of a window that slides along x, and shrinks at the ends.
  dim = [find(size(x) ~= 1), 1](1);
  if ~isempty(varargin) && isnumeric(varargin{1})
    dim = varargin{1};
  end
  ends = [varargin(find(strcmpi(varargin, 'Endpoints')) + 1), {'shrink'}]{1};
  if any(strcmpi(varargin, 'SamplePoints')) || ~ismatrix(x)
    error('islab:dialect', 'movmean: SamplePoints and 3-D arrays are not implemented');
  elseif isscalar(window)  % an even window has one more sample before than after
    window = [floor(window / 2), ceil(window / 2) - 1];
  end
  if dim == 2
    x = x.';
  end
  centres = 1:rows(x);
  if strcmp(ends, 'discard')
    centres = 1 + window(1):rows(x) - window(2);
  elseif ~strcmp(ends, 'shrink')
    filler = merge(ischar(ends), NaN, ends);
    x = [repmat(filler, window(1), columns(x)); x; repmat(filler, window(2), columns(x))];
    centres = centres + window(1);
  end
  omit = any(strncmpi(varargin, 'omit', 4));
  M = zeros(numel(centres), columns(x));
  for j = 1:columns(x)
    for i = 1:numel(centres)
      samples = x(max(1, centres(i) - window(1)):min(end, centres(i) + window(2)), j);
      M(i, j) = statistic(samples(~(omit & isnan(samples))));
    end
  end
  if dim == 2
    M = M.';
  end
end
