function [positional, named] = islab_options(given, names)
% Split the inputs of a function with an arguments block. A name may be cut short.
  positional = given;
  named = struct();
  while numel(positional) > 1 && ischar(positional{end - 1})
    name = positional{end - 1};
    found = find(strcmpi(names, name));
    if isempty(found)
      found = find(strncmpi(names, name, max(numel(name), 1)));
    end
    if ~isscalar(found)
      return
    elseif ~isfield(named, names{found})  % the last one counts
      named.(names{found}) = positional{end};
    end
    positional(end - 1:end) = [];
  end
end
