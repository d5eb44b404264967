function series = load_numbered(args)
%LOAD_NUMBERED The series whose number is first in the cell ARGS; asks if there is none.
%   Looks in the current folder, then in the shipped STdata. SERIES has the
%   file's variables, its instants t ([] if uniform), and ysta and its degree p:
%   those of the _sta file beside it if that comes from this y, or else of p = 1.

if isempty(args)
    nts = input('Number of the series (1-15), nts = ');
else
    nts = args{1};
end
check_whole('load', nts, 'nts', 1, Inf);

folder = pwd;
if isempty(find_file(folder, nts, ''))
    folder = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), 'STdata');
end
file = find_file(folder, nts, '');
if isempty(file)
    error('islab:load:noSeries', 'There is no ST%d.m in the current folder or in %s.', nts, folder);
end
series = run_script(file);
series.y = series.y(:)';
series.ntime = series.ntime(:)';
series.t = [];
if isnan(series.Ts)
    series.t = series.ntime;
end

series.p = 1;
series.ysta = trend(series.y, 1, 't', series.t);
file = find_file(folder, nts, '_sta');
if ~isempty(file)
    saved = run_script(file);
    saved = saved.ysta(:)';
    for p = 0:min(10, numel(series.y) - 1)
        ysta = trend(series.y, p, 't', series.t);
        if numel(saved) == numel(ysta) && max(abs(saved - ysta)) <= 1e-4 * max(abs(saved))
            series.p = p;
            series.ysta = saved;
            return
        end
    end
    fprintf('It was made from other data, so it is not used.\n');
end
end

function file = find_file(folder, nts, suffix)
entries = dir(folder);
spelling = sprintf('^(ST|Y)0*%d%s[.]m$', nts, suffix);
match = find(~cellfun(@isempty, regexpi({entries.name}, spelling, 'once')), 1);
file = '';
if ~isempty(match)
    file = fullfile(folder, entries(match).name);
end
end

function variables = run_script(file)
% The course's data files are scripts, and are loaded with EVAL as the slides prescribe.
fprintf('Reading %s\n', file);
eval(fileread(file));
names = who;
variables = struct('Ts', 1, 'unit', 'Time', 'label', 'Time series', 'yunit', 'Value');
for n = 1:numel(names)
    variables.(names{n}) = eval(names{n});
end
end
