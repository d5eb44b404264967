function islab_caught()
% The translation calls this in the program's own "catch", which may hide what Octave lacks.
  if strcmp(getenv('ISLAB_DEPTH'), '0')
    islab_ask('caught', lasterr());
  end
end
