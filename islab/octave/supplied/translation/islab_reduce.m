function varargout = islab_reduce(name, x, varargin)
% sum, mean, min, std and their like, with 'all', several dimensions, 'omitnan' or 'reverse'.
  wanted = 1:max(nargout, 1);
  if nargin == 3 && strncmp(varargin{1}, 'omit', 4) && ~any(isnan(x(:)))  % usual, and in loops
    [varargout{wanted}] = feval(name, x);
    return
  elseif strcmp(name, 'mean') && any(at = find(strcmpi(varargin, 'Weights')))
    weights = varargin{at + 1};
    varargin(at:at + 1) = [];
    if isvector(x)
      weights = reshape(weights, size(x));
    end
    total = @(x) islab_reduce('sum', x, varargin{:});
    varargout = {total(weights .* x) ./ total(weights .* ~isnan(x))};
    return
  end
  is_flag = cellfun('isclass', varargin, 'char');
  flags = lower(varargin(is_flag));
  given = varargin(~is_flag);
  for flag = flags
    if ~any(strcmp(flag{1}, {'all', 'omitnan', 'includenan', 'omitmissing', 'includemissing', ...
                             'linear', 'reverse', 'forward', 'default', 'double', 'native', ...
                             'comparisonmethod', 'auto', 'real', 'abs'}))
      error('islab:dialect', '%s: the option %s is not implemented', name, flag{1});
    end
  end

  % These have an argument before the dimension: a second array, or the weights.
  is_extreme = any(strcmp(name, {'min', 'max'}));
  before = {};
  if is_extreme || any(strcmp(name, {'std', 'var'}))
    before = [given, {[]}](1);
    given = given(2:end);
  end
  if is_extreme && ~isempty(before{1})
    if any(strcmp(flags, 'abs'))
      error('islab:dialect', '%s: the option abs is not implemented for two arrays', name);
    end
    varargout = {feval(name, x, before{1})};
    return
  end
  shape = size(x);
  if any(strcmp(flags, 'all'))
    dims = 1:ndims(x);
  elseif isempty(given)
    dims = [find(shape ~= 1), 1](1);
  else
    dims = given{1}(:)';
  end

  % Each column of X is one slice along those dimensions.
  shape(end + 1:max(dims)) = 1;
  others = 1:numel(shape);
  others(dims) = [];
  order = [dims, others];
  slices = @(x) reshape(permute(x, order), prod(shape(dims)), prod(shape(others)));
  X = slices(x);
  omit = any(strncmp(flags, 'omit', 4)) && any(isnan(X(:)));

  if strncmp(name, 'cum', 3)
    X = accumulated(name, X, omit, any(strcmp(flags, 'reverse')));
    varargout = {ipermute(reshape(X, shape(order)), order)};
    return
  elseif any(strcmp(flags, 'abs'))
    [~, at] = feval(name, abs(X), [], 1);
    results = {X(at + rows(X) * (0:columns(X) - 1)), at};
  elseif omit && ~is_extreme  % min and max pass over NaN of themselves
    results = without_nan(name, X, before, wanted);
  else
    [results{wanted}] = feval(name, X, before{:}, 1);
  end
  if is_extreme && any(strncmp(flags, 'include', 7))
    results{1}(any(isnan(X), 1)) = NaN;
  end
  if is_extreme && nargout > 1 && any(strcmp(flags, 'linear'))
    places = slices(reshape(1:numel(x), shape));
    results{2} = places(results{2} + rows(X) * (0:columns(X) - 1));
  end
  shape(dims) = 1;
  for i = wanted
    varargout{i} = reshape(results{i}, shape);
  end
end

function X = accumulated(name, X, omit, reverse)
  if omit && any(strcmp(name, {'cumsum', 'cumprod'}))
    X(isnan(X)) = strcmp(name, 'cumprod');
  end
  if reverse
    X = flipud(feval(name, flipud(X), 1));
  else
    X = feval(name, X, 1);
  end
end

function results = without_nan(name, X, before, wanted)
  results(wanted) = {NaN(1, columns(X))};
  for j = 1:columns(X)
    x = X(~isnan(X(:, j)), j);
    if ~isempty(x) || any(strcmp(name, {'sum', 'prod'}))
      [values{wanted}] = feval(name, x(:), before{:}, 1);
      for i = wanted
        results{i}(j) = values{i};
      end
    end
  end
end
