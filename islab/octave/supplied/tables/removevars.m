function T = removevars(T, names)
% T without the named columns.
  T = T(:, setdiff(T.Properties.VariableNames, names, 'stable'));
end
