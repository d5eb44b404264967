function model = idpoly(A, B = [], C = 1, varargin)
% The polynomials of a model A(q) y = C(q) e, as a struct.
  given = [{C}, varargin];
  variance = [given(find(strcmpi(given, 'NoiseVariance')) + 1), varargin(3:min(3, end)), {1}]{1};
  if ischar(C) || isempty(C)
    C = 1;
  end
  model = struct('A', A(:)', 'a', A(:)', 'B', B, 'b', B, 'C', C(:)', 'c', C(:)', ...
                 'NoiseVariance', variance);
end
