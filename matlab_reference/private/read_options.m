function options = read_options(caller, args, positional, varargin)
%READ_OPTIONS Optional arguments: first those named in POSITIONAL, then name-value pairs.
%   VARARGIN lists every name with its default. An argument of [] keeps the default.

options = struct(varargin{:});
names = fieldnames(options);
n = 1;
while n <= numel(args)
    if n <= numel(positional) && ~any(cellfun(@is_text, args(1:n)))
        name = positional{n};
    elseif is_text(args{n}) && n < numel(args) && any(strcmpi(args{n}, names))
        name = names{strcmpi(args{n}, names)};
        n = n + 1;
    else
        error(['islab:' caller ':badOption'], ...
            'Give options as name-value pairs. The names are: %s.', strjoin(names', ', '));
    end
    if isnumeric(args{n}) && ~isempty(args{n})
        options.(name) = double(args{n});
    elseif ~isempty(args{n})
        options.(name) = char(args{n});
    end
    n = n + 1;
end
end

function answer = is_text(value)
answer = ischar(value) || isstring(value);
end
