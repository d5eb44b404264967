function ok = islab_check(varargin)
%ISLAB_CHECK Test your routines on the grader's public cases.
%   OK = ISLAB_CHECK prints the verdict on each routine, with its first
%   difference, and returns true only when all are right.
%   OK = ISLAB_CHECK('seasonal') tests one routine.
%
%   Keep this file beside your routines. It needs no toolbox. The grader also
%   has hidden cases, of the same kinds.

say = sentences();
tasks = public_tasks();
names = cellfun(@(task) task.name, tasks, 'UniformOutput', false);
wanted = cellfun(@char, varargin, 'UniformOutput', false);
if ~all(ismember(wanted, names))
    error('islab:check:name', say.unknown, strjoin(names, ', '));
elseif ~isempty(wanted)
    tasks = tasks(ismember(names, wanted));
end

% The verdicts come last, below whatever the routines print or clear.
right = false(size(tasks));
report = cell(size(tasks));
for n = 1:numel(tasks)
    [right(n), report{n}] = check_routine(tasks{n}, say);
end
report = [report{:}];
fprintf('%s\n', report{:});
if nargout > 0
    ok = all(right);
end
end

function [right, lines] = check_routine(task, say)
right = false;
if ~any(exist(task.name) == [2 3 6 103])
    lines = {sprintf(say.absent, task.name)};
    return
end
declared = declared_inputs(task.name);
faults = {};
for n = 1:numel(task.cases)
    c = task.cases{n};
    if numel(c.keys) > 1 && ~isempty(declared) && numel(declared) < numel(c.ways{1})
        % It would search among more models than this file has outputs for.
        lines = {sprintf(say.fewer, task.name, strjoin(task.inputs, ', '))};
        return
    end
    fault = check_case(task, c, declared, say);
    if ~isempty(fault)
        faults{end + 1} = [{c.label}, fault];
    end
end
right = isempty(faults);
if right
    lines = {sprintf(say.right, task.name, numel(task.cases))};
else
    lines = [{sprintf(say.wrong, task.name, numel(faults), numel(task.cases))}, ...
        cellfun(@(line) ['  ' line], faults{1}, 'UniformOutput', false)];
end
end

function fault = check_case(task, c, declared, say)
% No lines if one way of calling gives right outputs; else those of the way that came nearest.
ways = c.ways;
if numel(declared) > numel(task.inputs) || numel(c.keys) > 1
    ways = [by_their_names(ways{1}, task.inputs, declared, c.N), ways];
end
as_columns = @(way) cellfun(@as_column, way, 'UniformOutput', false);
ways = [ways, cellfun(as_columns, ways, 'UniformOutput', false)];
nearest = -Inf;
for n = 1:numel(ways)
    try
        found = outputs_of(task, ways{n});
    catch failure
        if n == 1
            fault = {sprintf(say.error, described(failure))};
            if exist('OCTAVE_VERSION', 'builtin') && ~isempty(regexp(fault{1}, ...
                    'undefined|parse error|Invalid call|unrecognized|indexed with \.', 'once'))
                fault{2} = say.octave;
            end
        end
        continue
    end
    [lines, merit] = judged(task, c.keys, found, say);
    if merit > nearest
        fault = lines;
        nearest = merit;
    end
    if isempty(fault)
        return
    end
end
end

function found = outputs_of(task, inputs)
% Those after the last one that matters are not asked for, so they may be left unset.
count = max([task.marked, find(ismember(task.roles, {'theta', 'theta_AR'}))]);
if nargout(task.name) >= 0
    count = min(count, nargout(task.name));
end
found = cell(size(task.roles));
[found{1:count}] = feval(task.name, inputs{:});
end

function text = described(failure)
text = failure.message;
if ~isempty(failure.stack)
    [~, file] = fileparts(failure.stack(1).file);
    if ~strcmp(file, mfilename)
        text = sprintf('%s.m:%d: %s', file, failure.stack(1).line, text);
    end
end
end

function [lines, merit] = judged(task, keys, found, say)
key = chosen_key(task, keys, found);
lines = {};
merit = 0;
for n = 1:numel(task.marked)
    k = task.marked(n);
    [text, sized] = first_difference(task.outputs{k}, task.roles{k}, found{k}, ...
        key.expected{n}, key.slack(n), say);
    merit = merit + isempty(text) + sized / 100;
    if ~isempty(text) && isempty(lines)
        lines = {text};
        if key.unsettled
            lines{2} = say.unsettled;
        elseif key.rejected
            lines{2} = sprintf(say.rejected, key.model, keys{1}.model);
        end
    end
end
end

function key = chosen_key(task, keys, found)
% The degree and order of ts_predict are your own choice, and are read off its outputs.
% The first key is that of the best model, which stands in for what they do not tell.
key = keys{1};
if numel(keys) > 1
    models = cell2mat(cellfun(@(each) each.model, keys(:), 'UniformOutput', false));
    theta = [found{strcmp(task.roles, 'theta')}];
    theta_AR = without_leading_one([found{strcmp(task.roles, 'theta_AR')}]);
    model = [numel(theta) - 1, numel(theta_AR)];
    untold = ~[ismember(model(1), models(:, 1)), ismember(model(2), models(:, 2))];
    model(untold) = key.model(untold);
    key = keys{max([1, find(ismember(models, model, 'rows'), 1)])};
end
end

function [text, sized] = first_difference(name, role, found, expected, slack, say)
% The text is empty if the output is right in one of the forms that the course leaves open.
sized = false;
if ~(isnumeric(found) || islogical(found)) || isempty(found) || any(imag(found(:)))
    text = sprintf(say.missing, name);
    return
end
found = squeeze(full(double(real(found))));
readings = {found};
if strcmp(role, 'yS') && isequal(found, 0)
    found = zeros(size(expected));
    readings = {found};
elseif strcmp(role, 'theta_AR') && isvector(found)
    readings{2} = without_leading_one(found);
elseif strcmp(role, 'V') && isvector(found)  % placeholders, so that V can be indexed by P
    readings = {found, found(2:end), found(3:end)};
end
text = sprintf(say.size, name, extent(found), extent(expected));
for n = 1:numel(readings)
    if strcmp(extent(readings{n}), extent(expected))
        sized = true;
        first = find(~(abs(readings{n}(:) - expected(:)) <= slack), 1);
        text = '';
        if ~isempty(first)
            if numel(expected) > 1  % the position in the output as it was returned
                name = sprintf('%s(%d)', name, first + numel(found) - numel(expected));
            end
            text = sprintf(say.value, name, readings{n}(first), expected(first));
        end
        return
    end
end
end

function a = without_leading_one(a)
if isnumeric(a) && numel(a) > 1 && abs(a(1) - 1) <= 1e-12
    a = a(2:end);
end
end

function text = extent(x)
if isvector(x)
    text = sprintf('%d', numel(x));
else
    text = regexprep(sprintf('%dx', size(x)), 'x$', '');
end
end

function x = as_column(x)
if isnumeric(x)
    x = x(:);
end
end

function names = declared_inputs(name)
% From the function line. There are none if it cannot be read, or takes any number of inputs.
names = {};
try
    source = fileread(which(name));
    source(source > 127) = ' ';
    inputs = regexp(source, '^[ \t]*function\W[^(%]*\(([^)]*)\)', 'tokens', 'once', 'lineanchors');
    names = regexp(regexprep(inputs{1}, '(\.\.\.|%)[^\n]*', ''), '\w+|~', 'match');
catch
end
if any(strcmp(names, 'varargin'))
    names = {};
end
end

function ways = by_their_names(values, names, declared, N)
% The inputs in the order declared, with those further ones whose meaning is plain.
% A vector of instants may start at 1 or at 0, which makes two ways.
further = further_inputs();
[~, place] = ismember(lower(declared), lower(names));
spare = numel(declared) - numel(names);
for n = fliplr(find(place(2:end) == 0) + 1)
    row = find(~cellfun(@isempty, regexpi(declared{n}, further(:, 1), 'once')), 1);
    if spare > 0 && ~isempty(row)
        value_for = further{row, 2};
        place(n) = numel(names) + 1;
        names{place(n)} = declared{n};
        values{place(n)} = value_for(N);
        spare = spare - 1;
    end
end
vacant = find(place == 0);
unnamed = setdiff(1:numel(names), place);
count = min(numel(vacant), numel(unnamed));
place(vacant(1:count)) = unnamed(1:count);
place = place(cumprod(double(place > 0 & place <= numel(values))) > 0);
ways = {};
if ~isempty(place)
    ways = {values(place)};
    instants = cellfun(@(x) isequal(x, 1:N), ways{1});
    if any(instants)
        ways{2} = ways{1};
        ways{2}(instants) = {0:N - 1};
    end
end
end
