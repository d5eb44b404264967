function s = append(s, varargin)
% Join texts. The control package, which signal loads, has another function of this name.
  for i = 1:numel(varargin)
    s = islab_plus(s, varargin{i});
  end
end
