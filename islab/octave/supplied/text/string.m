function s = string(x = '')
% Characters for one string, and a cell of them for several.
  if ischar(x) && rows(x) <= 1
    s = x;
  elseif islogical(x) && isscalar(x)
    s = merge(x, 'true', 'false');
  elseif isnumeric(x) && isscalar(x)
    s = num2str(x);
  elseif isstruct(x) || isobject(x) || is_function_handle(x)
    error('islab:dialect', 'string: a %s is not supported', class(x));
  else
    s = islab_text(cellfun(@string, islab_box(x), 'UniformOutput', false));
  end
end
