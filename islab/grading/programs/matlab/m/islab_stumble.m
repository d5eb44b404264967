function islab_stumble(place, statement)
% After a statement has failed: islab either stops the program here, or lets it go on.
  [message, identifier] = lasterr();
  if ~strcmp(getenv('ISLAB_DEPTH'), '0') && ~islab_ask('passable', statement){1}
    rethrow(struct('message', message, 'identifier', identifier));  % to islab_routine
  elseif strcmp(getenv('ISLAB_DEPTH'), '0')
    islab_ask('stumble', place, statement, message);
  end
end
