function sorted = issortedrows(A, by = 1:columns(A))
% Whether sortrows would leave the rows as they are.
  sorted = isequaln(A, sortrows(A, by));
end
