function varargout = islab_recall(routine, varargin)
% Call a routine that is known to be right, or recall what it gave for the same inputs.
  persistent known = struct();
  mlock();
  numbers = nargout;
  for given = varargin
    numbers = [numbers; size(given{1})'; double(given{1}(:))];
  end
  key = [func2str(routine), hash('md5', char(typecast(numbers', 'uint8')))];
  if ~isfield(known, key)
    [outputs{1:max(nargout, 1)}] = routine(varargin{:});
    known.(key) = outputs;
  end
  varargout = known.(key);
end
