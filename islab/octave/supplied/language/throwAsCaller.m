function throwAsCaller(exception)
% Raise an MException.
  throw(exception);
end
