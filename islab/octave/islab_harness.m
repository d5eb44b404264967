function islab_harness()
% Answer islab's requests until standard input closes. Octave only.
% session.py describes the exchange, and wire.py the format.
  mlock();  % survive a "clear all"
  crash_dumps_octave_core(false);
  __mfile_encoding__('utf-8');
  home = pwd();
  folders = ostrsplit(fileread('folders'), "\n");  % strsplit is slow to load
  remove_spares();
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
      answer = {kind_of(failure), [describe(failure, folders), earlier(folders)]};
    end
    reply(home, answer);
  end
end

function remove_spares()
% Of the functions that islab supplies, remove those that this Octave has itself.
  here = fileparts(mfilename('fullpath'));
  removed = false;
  for name = islab_spares()
    file = [name{1} '.m'];
    if exist(name{1}, 'builtin') || numel(file_in_loadpath(file, 'all')) > 1
      [~] = unlink([here '/' file]);
      removed = true;
    end
  end
  if removed
    rmpath(here);
    addpath(here);
  end
end

function outputs = call(routine, wanted, varargin)
  global islab_earlier
  islab_earlier = [];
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
  if any(strcmp(failure.identifier, strcat('islab:', {'dialect', 'input', 'missing', 'toolbox'})))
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
% The message, after the innermost line of the caller's own code and what that line called.
  message = failure.message;
  called = '';
  for frame = failure.stack(:)'
    own = any(cellfun(@(folder) strncmp(frame.file, folder, numel(folder)), folders));
    [~, name] = fileparts(frame.file);
    if own && frame.line > 0
      if ~isempty(called) && ~strncmp(message, called, numel(called))
        message = [called ': ' message];
      end
      message = sprintf('%s.m:%d: %s', name, frame.line, message);
      return
    elseif ~own && ~strncmp(name, 'islab_', 6) && ~any(strcmp(name, {'assert', 'throw'}))
      called = name;
    end
  end
end

function message = earlier(folders)
% The error that islab_caught remembers, if any.
  global islab_earlier
  message = '';
  if ~isempty(islab_earlier)
    message = ["\nearlier: " describe(islab_earlier, folders)];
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
