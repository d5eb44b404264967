function islab_harness()
% Answer islab's requests until standard input closes. Octave only.
% session.py describes the exchange, and wire.py the format.
  mlock();  % survive a "clear all"
  crash_dumps_octave_core(false);
  __mfile_encoding__('utf-8');
  missing_function_hook('islab_lacks');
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
      answer = best_answer(request, folders);
    catch failure
      answer = {'error', failure.message};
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

function answer = best_answer(request, folders)
% A function that Octave lacks may give a value that is stored and never used, such as a date in a
% struct. So invent the function, and try again: numbers that still come out are right.
  [answer, lacking] = attempt(request, folders);
  invented = {};
  while ~isempty(lacking) && ~any(strcmp(invented, lacking)) && numel(invented) < 8
    invented{end + 1} = lacking;
    islab_invent(lacking);
    [again, lacking, caught] = attempt(request, folders);
    if ~isempty(lacking) || (isempty(again{1}) && ~caught && ~any(cellfun(@iscell, again)))
      answer = with_earlier(again, answer);
    end
  end
  if ~isempty(invented)
    clear('-functions', invented{:});
  end
end

function answer = with_earlier(answer, before)
% An invented function sets no variables, as "syms x" or a script would. So it may still be the
% reason that one is undefined.
  mark = "\nearlier: ";
  told = strfind(before{2}, mark);
  if ~isempty(answer{1}) && ~isempty(told) && isempty(strfind(answer{2}, mark))
    answer{2} = [answer{2}, before{2}(told(1):end)];
  end
end

function [answer, lacking, caught] = attempt(request, folders)
% The reply to a request, the undefined name that spoilt it, and whether it caught an error.
  global islab_earlier  % set by islab_caught
  islab_earlier = [];
  failure = [];
  try
    answer = [{'', ''}, cellfun(@numeric, call(request{:}), 'UniformOutput', false)];
  catch failure
    [message, in_toolbox] = describe(failure, folders);
    answer = {kind_of(failure, in_toolbox), message};
  end
  global islab_earlier  % "clear all" undoes the declaration
  caught = ~isempty(islab_earlier);
  if caught && ~isempty(failure)
    answer{2} = [answer{2}, "\nearlier: ", describe(islab_earlier, folders)];
    failure = islab_earlier;
  elseif caught && islab_earlier.swallowed && ~isempty(undefined_name(islab_earlier))
    answer = {'dialect', describe(islab_earlier, folders)};
    failure = islab_earlier;
  end
  lacking = undefined_name(failure);
end

function name = undefined_name(failure)
  name = '';
  if ~isempty(failure)
    name = char(regexp(ascii(failure.message), "^'(\\w+)' undefined near", 'tokens', 'once'));
  end
end

function outputs = call(routine, wanted, varargin)
  rand('state', 0);
  randn('state', 0);
  tic();  % for a toc whose own tic was dropped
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

function kind = kind_of(failure, in_toolbox)
  says = @(pattern) ~isempty(regexp(ascii(failure.message), pattern, 'once'));
  if any(strcmp(failure.identifier, strcat('islab:', {'dialect', 'input', 'missing', 'toolbox'})))
    kind = failure.identifier(7:end);
  elseif says('^parse error')
    kind = 'syntax';
  elseif says('^out of memory')
    kind = 'memory';
  elseif says('missing\.html|^package \S+ is not installed')  % Octave's pointer to what it lacks
    kind = 'toolbox';
  elseif in_toolbox
    kind = 'dialect';
  else
    kind = 'error';
  end
end

function [message, in_toolbox] = describe(failure, folders)
% The message, after the innermost line of the caller's own code and what that line called.
% That is in a toolbox if a package or islab supplies it, and it may then differ from MATLAB's.
  message = failure.message;
  called = '';
  in_toolbox = false;
  core = __octave_config_info__('fcnfiledir');
  for frame = failure.stack(:)'
    own = any(cellfun(@(folder) strncmp(frame.file, folder, numel(folder)), folders));
    [~, name] = fileparts(frame.file);
    if own && frame.line > 0
      if ~isempty(called) && ~strncmp(message, called, numel(called))
        message = [called ': ' message];
      end
      message = sprintf('%s.m:%d: %s', name, frame.line, message);
      return
    elseif ~own && isempty(regexp(ascii(name), '^(islab_.*|assert|throw|)$', 'once', 'emptymatch'))
      called = name;
      in_toolbox = ~strncmp(frame.file, core, numel(core));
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
