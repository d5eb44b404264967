function [x, centre, scale] = normalize(x, varargin)
% (x - centre) ./ scale, by the methods zscore, center, scale, range and norm.
  dim = [find(size(x) ~= 1), 1](1);
  if ~isempty(varargin) && isnumeric(varargin{1})
    [dim, varargin] = deal(varargin{1}, varargin(2:end));
  end
  of = @(name, varargin) islab_reduce(name, x, varargin{:}, dim, 'omitnan');
  [centre, scale] = deal(0, 1);
  if isempty(varargin)
    varargin = {'zscore'};
  end
  for i = 1:2:numel(varargin)
    [method, type] = deal(lower(varargin{i}), [varargin(i + 1:end), {[]}]{1});
    plain = isempty(type) || any(strcmp(type, {'std', 'mean'}));
    if ~plain && ischar(type) || ~any(strcmp(method, {'zscore', 'center', 'scale', 'range', 'norm'}))
      error('islab:dialect', 'normalize: this method is not implemented');
    end
    if any(strcmp(method, {'zscore', 'center'}))
      centre = merge(plain, of('mean'), type);
    end
    if any(strcmp(method, {'zscore', 'scale'}))
      scale = merge(plain, of('std', 0), type);
    elseif strcmp(method, 'norm')
      scale = vecnorm(x, merge(plain, 2, type), dim);
    elseif strcmp(method, 'range')
      limits = merge(plain, [0, 1], type);
      scale = (of('max', []) - of('min', [])) / diff(limits);
      centre = of('min', []) - limits(1) * scale;
    end
  end
  x = (x - centre) ./ scale;
end
