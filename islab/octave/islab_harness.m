function islab_harness()
% Answer islab's requests until standard input closes. Octave only.
% session.py describes the exchange, and wire.py the format.
  mlock();  % survive a "clear all"
  crash_dumps_octave_core(false);
  __mfile_encoding__('utf-8');
  home = pwd();
  folders = strsplit(fileread('folders'), "\n");
  reply(home, {});
  entered = false;
  while ~isempty(fread(stdin, 1))
    request = receive(home);
    try
      if ~entered
        addpath(folders{:});
        cd(folders{1});
        entered = true;
      end
      answer = [{'', ''}, cellfun(@numeric, call(request{:}), 'UniformOutput', false)];
    catch failure
      answer = {kind_of(failure), describe(failure, folders)};
    end
    reply(home, answer);
  end
end

function outputs = call(routine, wanted, varargin)
  rand('state', 0);
  randn('state', 0);
  if ~exist(routine)
    error('islab:missing', 'There is no function %s.', routine);
  end
  declared = -1;
  try
    declared = nargout(routine);
  end
  if declared >= 0
    wanted = min(wanted, declared);
  end
  outputs = cell(1, wanted);
  [outputs{:}] = feval(routine, varargin{:});
end

function value = numeric(value)
% A real matrix, or {} for anything else. A cell of vectors becomes one row each.
  if iscell(value) && numel(value) > 1 && all(cellfun(@isnumeric, value(:)))
    vectors = value;
    value = [];
    for i = 1:numel(vectors)
      value(i, 1:numel(vectors{i})) = vectors{i}(:);
    end
  end
  if (isnumeric(value) || islogical(value)) && isreal(value) && ndims(value) == 2
    value = full(double(value));
  else
    value = {};
  end
end

function kind = kind_of(failure)
  says = @(pattern) ~isempty(regexp(ascii(failure.message), pattern, 'once'));
  if any(strcmp(failure.identifier, {'islab:input', 'islab:missing', 'islab:toolbox'}))
    kind = failure.identifier(7:end);
  elseif says('^parse error')
    kind = 'syntax';
  elseif says('^out of memory')
    kind = 'memory';
  elseif says('missing\.html|^package \S+ is not installed')  % Octave's pointer to what it lacks
    kind = 'toolbox';
  else
    kind = 'error';
  end
end

function message = describe(failure, folders)
% The message, and the innermost line of the caller's own code.
  message = failure.message;
  for frame = failure.stack(:)'
    own = any(cellfun(@(folder) strncmp(frame.file, folder, numel(folder)), folders));
    if own && frame.line > 0
      [~, name] = fileparts(frame.file);
      message = sprintf('%s.m:%d: %s', name, frame.line, message);
      return
    end
  end
end

function text = ascii(text)
% regexp rejects text that is not UTF-8.
  text(text > 127) = '?';
end

function values = receive(home)
  file = fopen([home '/request'], 'rb', 'ieee-le');
  fread(file, 1, 'double');
  values = {};
  while numel(head = fread(file, 3, 'double')) == 3
    value = reshape(fread(file, head(2) * head(3), 'double'), head(2), head(3));
    if head(1) == 3
      value = char(value);
    end
    values{end + 1} = value;
  end
  fclose(file);
end

function reply(home, values)
  body = [];
  for i = 1:numel(values)
    value = values{i};
    if iscell(value)
      body = [body; 4; 0; 0];
    else
      body = [body; 2 + ischar(value); size(value)'; double(value(:))];
    end
  end
  fflush(stdout);
  file = fopen([home '/replies'], 'ab', 'ieee-le');
  fwrite(file, [numel(body); body], 'double');
  fclose(file);
end
