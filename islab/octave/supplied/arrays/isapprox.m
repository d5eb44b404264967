function near = isapprox(A, B, varargin)
% Which elements agree within an absolute or a relative tolerance, or within a named level.
  levels = struct('verytight', 1e-15, 'tight', 1e-12, 'loose', 1e-8, 'veryloose', 1e-4);
  if numel(varargin) < 2
    [absolute, relative] = deal(levels.([varargin, {'verytight'}]{1}));
  else
    option = @(name) [varargin(find(strncmpi(varargin, name, 3)) + 1), {0}]{1};
    [absolute, relative] = deal(option('AbsoluteTolerance'), option('RelativeTolerance'));
  end
  gap = abs(A - B);
  near = A == B | (isfinite(gap) & gap <= max(absolute, relative .* max(abs(A), abs(B))));
end
