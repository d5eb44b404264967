function m = nanmean(varargin)
% mean, without the NaN.
  m = islab_reduce('mean', varargin{:}, 'omitnan');
end
