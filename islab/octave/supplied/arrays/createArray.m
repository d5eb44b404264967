function A = createArray(varargin)
% An array of zeros of a size and a class, or of another FillValue.
  first = [find(cellfun('isclass', varargin, 'char'), 1), nargin + 1](1);
  option = @(name, default) [varargin(find(strcmpi(varargin, name)) + 1), {default}]{1};
  type = [varargin(first:end), {''}]{1};
  fill = option('FillValue', 0);
  if strcmp(type, 'cell')
    fill = {[]};
  elseif ~any(strcmpi(type, {'', 'FillValue', 'Like'}))
    fill = cast(fill, type);
  end
  A = repmat(fill, size(zeros(varargin{1:first - 1})));
end
