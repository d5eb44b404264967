function best = best_time(folder, routine, x)
%BEST_TIME Seconds for ROUTINE(X): the best of 8 runs, or of fewer if they take over 5 s.
addpath(folder);
times = [];
while numel(times) < 2 || (numel(times) < 8 && sum(times) < 5)
    started = tic;
    feval(routine, x);
    times(end + 1) = toc(started);
end
best = min(times);
end
