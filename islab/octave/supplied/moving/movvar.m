function M = movvar(x, window, varargin)
% See movmean. After the window, 1 asks for the divisor N.
  by_n = false;
  if ~isempty(varargin) && isnumeric(varargin{1})
    [by_n, varargin] = deal(isequal(varargin{1}, 1), varargin(2:end));
  end
  M = islab_moving(@(x) var(x, double(by_n)), x, window, varargin{:});
end
