function L = lagmatrix(y, lags)
% A column for each lag, with NaN where the series has no sample.
  if isvector(y)
    y = y(:);
  end
  L = [];
  for lag = lags(:)'
    n = (1:rows(y))' - lag;
    known = n >= 1 & n <= rows(y);
    shifted = NaN(size(y));
    shifted(known, :) = y(n(known), :);
    L = [L, shifted];
  end
end
