function C = table2cell(T)
% A cell for each row and column of a table.
  C = struct2cell(table2struct(T))';
end
