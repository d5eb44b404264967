function variables = load(varargin)
  n = find(~strncmp(varargin, '-', 1), 1);
  varargin{n} = islab_located(varargin{n}, '.mat');
  loaded = builtin('load', varargin{:});
  if nargout
    variables = loaded;
  elseif isstruct(loaded)
    for [value, name] = loaded
      assignin('caller', name, value);
    end
  else
    [~, name] = fileparts(varargin{n});
    assignin('caller', name, loaded);
  end
end
