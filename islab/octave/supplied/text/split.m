function parts = split(s, delimiter = {' ', "\t", "\n"})
% The pieces of a string, as a column.
  parts = strsplit(islab_text(s), delimiter, 'CollapseDelimiters', nargin < 2)';
end
