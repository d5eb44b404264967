function A = trimdata(A, m)
% A, cut to a length of at most m.
  if isrow(A)
    A = A(1:min(m, end));
  else
    A = A(1:min(m, end), :);
  end
end
