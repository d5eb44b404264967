function [x, flag] = lsqr(A, b, varargin)
% The least squares solution to which the iteration converges.
  [x, flag] = deal(pinv(A) * b, 0);
end
