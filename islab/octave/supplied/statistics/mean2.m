function m = mean2(A)
% The mean of all elements.
  m = mean(A(:));
end
