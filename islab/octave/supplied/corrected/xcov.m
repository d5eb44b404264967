function varargout = xcov(varargin)
% The signal package's own fails on xcov(v) and xcov(v, lags) in some versions.
  for i = find(cellfun(@(x) isnumeric(x) && numel(x) > 1, varargin))
    varargin{i} = varargin{i} - mean(varargin{i});
  end
  [varargout{1:max(nargout, 1)}] = xcorr(varargin{:});
end
