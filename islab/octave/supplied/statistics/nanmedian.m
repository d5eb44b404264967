function m = nanmedian(varargin)
% median, without the NaN.
  m = islab_reduce('median', varargin{:}, 'omitnan');
end
