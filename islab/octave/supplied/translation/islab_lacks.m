function text = islab_lacks(name)
% What Octave says of a function that it knows only MATLAB has. It is slow to say it, so remember.
  persistent known = struct();
  if ~isfield(known, name)
    known.(name) = __unimplemented__(name);
  end
  text = known.(name);
end
