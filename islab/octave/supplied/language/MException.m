function exception = MException(identifier, format, varargin)
% An error to throw later.
  try
    error(identifier, format, varargin{:});
  catch exception
  end
end
