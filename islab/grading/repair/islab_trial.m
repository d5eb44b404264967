function reply = islab_trial(wanted, routine, budget, places, count, varargin)
% Run several versions of a routine on one case. trials.py describes the exchange.
  mlock();
  places = ostrsplit(places, "\n");
  given = varargin(1:count);
  reply = {};
  for i = count + 1:2:numel(varargin)
    if varargin{i}
      replace(places{varargin{i}}, varargin{i + 1});
    else
      reply{end + 1} = tried(routine, given, wanted, budget, places);
    end
  end
  reply = vertcat(reply{:});
end

function replace(place, text)
  file = fopen(place, 'w');
  fwrite(file, text);
  fclose(file);
  clear('-functions', place(find(place == filesep(), 1, 'last') + 1:end - 2));
end

function result = tried(routine, given, wanted, budget, places)
  islab_steps([], budget);
  outputs = cell(1, wanted);
  try
    declared = nargout(routine);
    [outputs{1:min(wanted, declared + wanted * (declared < 0))}] = feval(routine, given{:});
    result = [0; 0];
    for output = outputs
      value = output{1};
      if (isnumeric(value) || islogical(value)) && isreal(value) && ismatrix(value) ...
          && numel(value) < 5000
        result = [result; size(value)'; double(value(:))];
      else
        result = [result; 0; 0];
      end
    end
  catch failure
    result = crash(failure, places);
  end
  result = [islab_steps([], budget); full(result)];
end

function where = crash(failure, places)
% The innermost line of the student's code, and its file's number.
  where = [-1; 0];
  if strncmp(failure.message, 'parse error', 11)
    where(2) = max([0, find(cellfun(@(x) any(strfind(failure.message, x)), places))]);
    return
  end
  for frame = failure.stack(:)'
    file = find(strcmp(frame.file, places), 1);
    if file & frame.line > 0
      where = [frame.line; file];
      return
    end
  end
end
