function C = pagemtimes(A, varargin)
% The product of each two pages. After either factor, 'transpose' or 'none' may be given.
  B = varargin{1 + (nargin > 2)};
  if nargin > 2 && ~strcmp(varargin{1}, 'none')
    A = pagetranspose(A);
  end
  if nargin > 2 && ~strcmp(varargin{3}, 'none')
    B = pagetranspose(B);
  end
  C = islab_paged(@mtimes, A, B);
end
