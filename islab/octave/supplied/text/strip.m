function s = strip(s)
% Without the white space at both ends.
  s = strtrim(s);
end
