function found = istable(x)
% Whether x is a table.
  found = isa(x, 'table');
end
