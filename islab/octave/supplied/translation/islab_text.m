function x = islab_text(x)
% One string as characters, which is how Octave's functions take it.
  if iscellstr(x) && isscalar(x)
    x = x{1};
  end
end
