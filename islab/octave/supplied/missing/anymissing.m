function found = anymissing(x)
% Whether any element is missing.
  found = any(ismissing(x)(:));
end
