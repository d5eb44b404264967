function s = nanstd(varargin)
% std, without the NaN.
  s = islab_reduce('std', varargin{:}, 'omitnan');
end
