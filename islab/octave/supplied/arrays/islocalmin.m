function valley = islocalmin(x)
% True where x is below both neighbours.
  valley = islocalmax(-x);
end
