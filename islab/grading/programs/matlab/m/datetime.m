function years = datetime(year, month, day, varargin)
% A date as a number of years, which is enough for an axis. launch.py writes calmonths and its like.
  if nargin < 3 || ~isnumeric(year) || ~isnumeric(month)
    error('islab:recorder', 'datetime is known here only as datetime(year, month, day).');
  end
  years = year + (month - 1) / 12 + (day - 1) / 365.25;
end
