function s = join(s, delimiter = ' ')
% The strings of a vector, or of each row of a matrix, as one.
  s = islab_box(s);
  if iscolumn(s)
    s = s';
  end
  glue = strrep(delimiter, '\', '\\');
  s = islab_text(arrayfun(@(i) strjoin(s(i, :), glue), (1:rows(s))', 'UniformOutput', false));
end
