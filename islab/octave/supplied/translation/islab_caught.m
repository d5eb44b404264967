function islab_caught()
% Remember the first error that was caught. It may explain a later one.
  global islab_earlier
  if isempty(islab_earlier)
    islab_earlier = lasterror();
  end
end
