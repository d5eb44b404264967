function varargout = islab_call(name, varargin)
% Call a function with MATLAB's arguments, where Octave's function takes fewer or others.
  wanted = 1:max(nargout, 1);
  if is_students(name)
    [varargout{1:nargout}] = feval(name, varargin{:});
    return
  end
  switch name
    case 'round'
      varargout = {rounded(varargin{:})};
    case 'cov'
      varargout = {covariance(varargin{:})};
    case 'qr'
      [varargout{wanted}] = triangular_factors(varargin{:});
    case 'svd'
      [varargout{wanted}] = singular_factors(varargin{:});
    case 'ifft'
      symmetric = strcmp(varargin, 'symmetric');
      x = ifft(varargin{~cellfun('isclass', varargin, 'char')});
      varargout = {merge(any(symmetric), real(x), x)};
    case 'sort'
      [varargout{wanted}] = sorted(varargin{:});
    case 'sortrows'
      [varargout{wanted}] = sorted_rows(varargin{:});
    case 'unique'
      [varargout{wanted}] = distinct(varargin{:});
    case 'resize'
      varargout = {paddata(trimdata(varargin{1:2}), varargin{2:end})};
    case 'iddata'  % the control package has a namesake, which keeps its signals in cells
      varargout = {islab_iddata(varargin{:})};
    case 'isstring'
      varargout = {ischar(varargin{1}) || iscellstr(varargin{1})};
    case 'validateattributes'  % it cannot change a result
      varargout = {true};
    otherwise
      [varargout{wanted}] = islab_reduce(name, varargin{:});
  end
end

function own = is_students(name)
% Their folders come before this one on the path.
  persistent known = struct();
  if ~isfield(known, name)
    file = file_in_loadpath([name '.m']);
    place = @(file) min(strfind([path() pathsep()], [fileparts(file) pathsep()]));
    known.(name) = ~isempty(file) && any(place(file) < place(mfilename('fullpath')));
  end
  own = known.(name);
end

function x = rounded(x, n, type = 'decimals')
  if strcmp(type, 'significant')
    n = n - 1 - floor(log10(abs(x) + (x == 0)));
  elseif ~strcmp(type, 'decimals')
    error('islab:dialect', 'round: the option %s is not implemented', type);
  end
  x = round(x .* 10 .^ n) ./ 10 .^ n;
end

function varargout = triangular_factors(A, varargin)
  if ~any(strcmp(varargin, 'econ'))
    [varargout{1:nargout}] = qr(A, varargin{:});
    return
  end
  [varargout{1:max(nargout, 2)}] = qr(A, 0);
  if nargout == 1
    varargout(1) = [];
  elseif nargout == 3 && ~any(strcmp(varargin, 'vector'))
    varargout{3} = full(eye(columns(A))(:, varargout{3}));
  end
end

function varargout = singular_factors(A, varargin)
  form = strcmp(varargin, 'vector') | strcmp(varargin, 'matrix');
  [varargout{1:nargout}] = svd(A, varargin{~form});
  if nargout > 1 && any(strcmp(varargin, 'vector'))
    varargout{2} = diag(varargout{2});
  elseif nargout == 1 && any(strcmp(varargin, 'matrix'))
    varargout{1} = diag(varargout{1});
  end
end

function [B, order] = sorted(A, varargin)
  named = [find(strcmpi(varargin, 'MissingPlacement') | strcmpi(varargin, 'ComparisonMethod'), 1), nargin](1);
  [given, options] = deal(varargin(1:named - 1), varargin(named:end));
  if isempty(options)
    [B, order] = sort(A, given{:});
    return
  elseif ~isvector(A) || any(cellfun(@isnumeric, given))
    error('islab:dialect', 'sort: these options are implemented only for a vector');
  end
  [~, order] = sort(merge(any(strcmp(options, 'abs')), abs(A), A), given{:});
  for place = options(strcmp(options, 'first') | strcmp(options, 'last'))
    [~, moved] = sort(isnan(A(order)) == strcmp(place, 'last'));
    order = order(moved);
  end
  B = A(order);
end

function [B, order] = sorted_rows(A, varargin)
% Octave knows no directions, but sorts a column downwards if its number is negative.
  worded = ~cellfun(@isnumeric, varargin);
  if isobject(A) || ~any(worded)
    [B, order] = sortrows(A, varargin{:});
  else
    by = abs([varargin(~worded), {1:columns(A)}]{1});
    [B, order] = sortrows(A, by .* (1 - 2 * strcmp(varargin(worded){1}, 'descend')));
  end
end

function [values, first, groups] = distinct(x, varargin)
% MATLAB's indices are columns, and are those of the first occurrences.
  stable = strcmp(varargin, 'stable');
  options = varargin(~stable & ~strcmp(varargin, 'sorted'));
  if ~any(strcmp(options, 'last'))
    options = union(options, {'first'});
  end
  [values, first, groups] = unique(x, options{:});
  if any(stable)
    [first, order] = sort(first);
    place(order) = 1:numel(order);
    groups = place(groups);
    values = values(merge(any(strcmp(options, 'rows')), {order, ':'}, {order}){:});
  end
  [first, groups] = deal(first(:), groups(:));
end

function C = covariance(x, varargin)
% Of two variables MATLAB gives the 2-by-2 matrix, and Octave 7 only its corner.
  flags = cellfun('isclass', varargin, 'char');
  given = varargin(~flags);
  if ~isempty(given) && numel(given{1}) > 1
    x = [x(:), given{1}(:)];
    given(1) = [];
  elseif isvector(x)
    x = x(:);
  end
  if any(strcmp(varargin, 'omitrows'))
    x = x(~any(isnan(x), 2), :);
  end
  C = cov(x, given{:});
end
