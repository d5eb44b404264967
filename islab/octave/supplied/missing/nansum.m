function s = nansum(varargin)
% sum, without the NaN.
  s = islab_reduce('sum', varargin{:}, 'omitnan');
end
