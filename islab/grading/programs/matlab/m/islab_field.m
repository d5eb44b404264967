function value = islab_field(owner, name, varargin)
% owner.name(varargin{:}), where the owner may be a graphics handle. Inf stands for "end".
  if isnumeric(owner)
    value = get(owner, name);
  else
    value = owner.(name);
  end
  if numel(varargin) == 1 && isequal(varargin{1}, Inf)
    value = value(end);
  elseif ~isempty(varargin)
    value = value(varargin{:});
  end
end
