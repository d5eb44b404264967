function A = decomposition(A, varargin)
% Something that solves systems with \ as A does. A itself serves.
end
