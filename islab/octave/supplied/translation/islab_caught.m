function islab_caught(swallowed = false)
% Remember the first error that was caught, since it may explain a later one.
% It is swallowed if the catch computes nothing in the place of what failed.
  global islab_earlier
  if isempty(islab_earlier)
    islab_earlier = setfield(lasterror(), 'swallowed', swallowed);
  end
end
