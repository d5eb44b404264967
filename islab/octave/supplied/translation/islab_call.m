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
      varargin(strcmp(varargin, 'econ')) = {0};
      [varargout{wanted}] = qr(varargin{1:min(end, 2 + isnumeric(varargin{end}))});
    case 'isstring'
      varargout = {ischar(varargin{1}) || iscellstr(varargin{1})};
    case 'validateattributes'  % it cannot change a result
    otherwise
      [varargout{wanted}] = islab_reduce(name, varargin{:});
  end
end

function own = is_students(name)
% Their folders come before this one on the path.
  file = file_in_loadpath([name '.m']);
  own = false;
  if ~isempty(file)
    place = @(file) min(strfind([path() pathsep()], [fileparts(file) pathsep()]));
    own = any(place(file) < place(mfilename('fullpath')));
  end
end

function x = rounded(x, n, type = 'decimals')
  if strcmp(type, 'significant')
    n = n - 1 - floor(log10(abs(x) + (x == 0)));
  elseif ~strcmp(type, 'decimals')
    error('islab:dialect', 'round: the option %s is not implemented', type);
  end
  x = round(x .* 10 .^ n) ./ 10 .^ n;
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
