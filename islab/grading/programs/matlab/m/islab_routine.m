function outputs = islab_routine(name, wanted, inputs)
% Call the student's routine and tell islab. If that fails, islab's own gives the outputs.
  depth = str2double(getenv('ISLAB_DEPTH'));
  own = ['islab_own_' name];
  done = false;
  setenv('ISLAB_DEPTH', num2str(depth + 1));
  try
    outputs = called(own, wanted, inputs);
    done = true;
  end
  setenv('ISLAB_DEPTH', num2str(depth));
  if done && depth == 0
    islab_ask('used', name, inputs, outputs);
  elseif depth == 0
    outputs = islab_ask('stand_in', name, inputs, wanted);
  elseif ~done
    error('islab:routine', 'The routine %s failed.', name);
  end
  outputs = outputs(1:min(end, max(wanted, 1)));
end

function outputs = called(own, wanted, inputs)
% All the outputs if it can give them, since the program may leave the last ones out.
  try
    outputs = cell(1, max(wanted, nargout(own)));
    [outputs{:}] = feval(own, inputs{:});
  catch failure
    if numel(outputs) <= wanted
      rethrow(failure);
    end
    outputs = cell(1, wanted);
    [outputs{:}] = feval(own, inputs{:});
  end
end
