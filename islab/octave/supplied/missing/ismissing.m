function missing = ismissing(x, markers = [])
% True at NaN and at empty texts, or else at the given markers.
  if nargin > 1
    missing = ismember(x, markers) | (isnan(x) & any(isnan(markers)));
  elseif iscell(x)
    missing = cellfun('isempty', x);
  else
    missing = isnan(x);
  end
end
