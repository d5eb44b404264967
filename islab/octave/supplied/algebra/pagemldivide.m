function X = pagemldivide(A, B)
% A \ B for each two pages.
  X = islab_paged(@mldivide, A, B);
end
