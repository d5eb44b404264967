function factors = best_factors(caller, squared_error, given)
%BEST_FACTORS The smoothing factors; those empty in the cell GIVEN minimise SQUARED_ERROR.
%   SQUARED_ERROR takes one candidate a row. It has several local minima, so a
%   coarse grid is searched first, and then ever finer ones around its best
%   points. The search is over u = sqrt(factor), as small factors matter most.

free = cellfun(@isempty, given);
factors = zeros(size(given));
factors(~free) = [given{~free}];
if ~all(factors >= 0 & factors <= 1)
    error(['islab:' caller ':outOfRange'], 'A smoothing factor must be from 0 to 1.');
end
n = sum(free);
if n == 0
    return
end
error_at = @(u) squared_error(complete(u.^2, factors, free));

% Starting points: the best of the coarse grid, but not next to each other.
u = lattice(linspace(0, 1, 13), n);
[~, order] = sort(error_at(u));
u = u(order, :);
centres = zeros(0, n);
while ~isempty(u) && size(centres, 1) < 6
    centres = [centres; u(1, :)]; %#ok<AGROW>
    u = u(max(abs(bsxfun(@minus, u, u(1, :))), [], 2) > 0.2, :);
end

% Each centre moves to the best of its neighbours, and closes in when it is itself the best.
around = lattice([0 -1 1], n);
count = size(around, 1);
step = ones(size(centres, 1), 1) / 24;
for pass = 1:200
    u = min(max(kron(centres, ones(count, 1)) + kron(step, around), 0), 1);
    [least, which] = min(reshape(error_at(u), count, []), [], 1);
    centres = u(which + count * (0:numel(step) - 1), :);
    step(which == 1) = step(which == 1) / 3;
    [~, best] = min(least);
    if step(best) < 1e-5 && all(step < 1e-2)
        break
    end
end
factors = complete(centres(best, :).^2, factors, free);
if ~isfinite(least(best))
    error(['islab:' caller ':diverges'], 'The recursion diverges. Give smaller factors.');
elseif pass == 200 && step(best) >= 1e-3
    warning(['islab:' caller ':notConverged'], 'The smoothing factors did not converge.');
end
end

function points = lattice(levels, n)
% Every combination of N of the levels, one a row.
points = levels(:);
for more = 2:n
    points = [repmat(points, numel(levels), 1), kron(levels(:), ones(size(points, 1), 1))];
end
end

function candidates = complete(values, factors, free)
candidates = repmat(factors, size(values, 1), 1);
candidates(:, free) = values;
end
