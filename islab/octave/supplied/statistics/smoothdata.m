function x = smoothdata(x, method = '', window = [])
% A moving mean or median, over a window that is given.
  if isempty(window) || ~any(strcmp(method, {'movmean', 'movmedian'}))
    error('islab:dialect', 'smoothdata: this method, or choosing a window, is not implemented');
  end
  x = feval(method, x, window, 'omitnan');
end
