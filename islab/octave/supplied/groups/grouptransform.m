function A = grouptransform(A, groups, f)
% Each column of each group of A's rows, replaced by f of it.
  if ~isnumeric(A) || ~is_function_handle(f)
    error('islab:dialect', 'grouptransform: tables and named methods are not implemented');
  end
  G = findgroups(groups(:));
  for g = 1:max(G)
    for j = 1:columns(A)
      A(G == g, j) = f(A(G == g, j));
    end
  end
end
