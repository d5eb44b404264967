function outputs = islab_draw(name, wanted, inputs)
% What every stand-in of a graphics function does. The graphics objects are kept by islab.
  depth = str2double(getenv('ISLAB_DEPTH'));
  if depth > 1  % a routine that a routine calls, perhaps a thousand times
    outputs = repmat({[0 1]}, 1, wanted);
  else
    % What Octave's own zplane or hist draws is not the program's work, and no more is a routine's.
    caller = dbstack(2)(1).file;
    by_other = depth || any(strfind(caller, fullfile('share', 'octave')));
    outputs = islab_ask('draw', name, wanted, by_other, inputs);
  end
end
