function [a, variance] = armcov(x, p)
% The AR model of order p with the least forward and backward prediction errors.
  [a, variance] = arcov(x, p, 'modified');
end
