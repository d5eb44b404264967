function kind = fittype(kind, varargin)
% The name of a model, such as 'poly2', which is all that fit needs of it.
end
