function s = extractBefore(s, mark)
% What precedes a position, or the first occurrence of a text.
  if ischar(mark)
    mark = [strfind(s, mark), 1](1);
  end
  s = s(1:mark - 1);
end
