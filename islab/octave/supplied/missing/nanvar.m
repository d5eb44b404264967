function s = nanvar(varargin)
% var, without the NaN.
  s = islab_reduce('var', varargin{:}, 'omitnan');
end
