function [B, I] = maxk(A, varargin)
% The k largest elements, in order, and where they are. NaN comes last.
  [B, I] = mink(-A, varargin{:});
  B = -B;
end
