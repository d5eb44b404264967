function throw(exception)
% Raise an MException.
  error(struct('identifier', exception.identifier, 'message', exception.message));
end
