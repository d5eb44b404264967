function import(varargin)
% Let a package's functions go by their short names. Unlike MATLAB's, it holds in every function.
  for wanted = varargin
    parts = ostrsplit(wanted{1}, '.');
    for folder = ostrsplit(path(), pathsep())
      package = [folder{1}, sprintf('/+%s', parts{1:end - 1})];
      for file = readdir(package)'
        [~, name, extension] = fileparts(file{1});
        if strcmp(extension, '.m') && any(strcmp(parts{end}, {name, '*'}))
          eval(sprintf('function varargout = %s(varargin)\n [varargout{1:nargout}] = %s%s(varargin{:});\nend', ...
                       name, sprintf('%s.', parts{1:end - 1}), name));
        end
      end
    end
  end
end
