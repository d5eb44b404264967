function best = best_time(folder, routine, x)
%BEST_TIME Seconds for ROUTINE(X): the best of as many runs as fit in 3 s, three at least.
addpath(folder);
times = [];
while numel(times) < 3 || sum(times) < 3
    started = tic;
    feval(routine, x);
    times(end + 1) = toc(started);
end
best = min(times);
end
