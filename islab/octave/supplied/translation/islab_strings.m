function x = islab_strings(elements)
% What brackets make of these elements: strings, if any of them is one.
  if any(cellfun('isclass', elements(:), 'char'))
    x = string(elements);
  else
    x = cell2mat(elements);
  end
end
