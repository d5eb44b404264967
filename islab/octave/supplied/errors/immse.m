function m = immse(A, B)
% The mean squared difference of two arrays.
  m = sumsq(A(:) - B(:)) / numel(A);
end
