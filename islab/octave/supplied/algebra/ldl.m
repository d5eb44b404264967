function [L, D, P] = ldl(A)
% A = L * D * L', with L unit lower triangular and D diagonal. It does not pivot, so P = I.
  [L, P] = deal(full(eye(rows(A))));
  d = zeros(rows(A), 1);
  for j = 1:rows(A)
    column = A(j:end, j) - L(j:end, :) * (d .* L(j, :)');
    d(j) = column(1);
    if d(j) == 0
      error('islab:dialect', 'ldl: pivoting is not implemented');
    end
    L(j:end, j) = column / d(j);
  end
  D = full(diag(d));
end
