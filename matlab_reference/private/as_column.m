function [x, shaped] = as_column(caller, x, name, at_least)
%AS_COLUMN A checked column of doubles, and a function that shapes outputs like X.

if ~(isnumeric(x) || islogical(x)) || ~isreal(x) || ~(isvector(x) || isempty(x))
    error(['islab:' caller ':notVector'], '%s must be a vector of real numbers.', name);
end
if numel(x) < at_least
    error(['islab:' caller ':tooShort'], ...
        '%s has too few samples: %d, and %d are needed.', name, numel(x), at_least);
end
bad = find(~isfinite(x), 1);
if ~isempty(bad)
    error(['islab:' caller ':notFinite'], ...
        '%s holds %g at position %d. Drop that sample and pass the instants ''t''.', ...
        name, x(bad), bad);
end

if isrow(x)
    shaped = @(output) reshape(output, 1, []);
else
    shaped = @(output) reshape(output, [], 1);
end
x = double(x(:));
end
