function found = isStringScalar(x)
% Whether x is one string, which here is a row of characters.
  found = ischar(x) && rows(x) <= 1;
end
