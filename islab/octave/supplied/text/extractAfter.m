function s = extractAfter(s, mark)
% What follows a position, or the first occurrence of a text.
  if ischar(mark)
    mark = min([strfind(s, mark) + numel(mark) - 1, numel(s)]);
  end
  s = s(mark + 1:end);
end
