function elements = islab_box(x)
% A cell with the elements of a string array, or of an array of numbers.
  if iscell(x)
    elements = x;
  elseif ischar(x) && rows(x) <= 1
    elements = {x};
  elseif ischar(x)
    elements = cellstr(x);
  else
    elements = num2cell(x);
  end
end
