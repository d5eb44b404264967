function P = combined_period(Pt, V, Pf, S)
%COMBINED_PERIOD The book's rule for reconciling the periods found in time and in frequency.

flat = @(curve) all(abs(curve - mean(curve)) <= 0.1 * mean(curve));
near = @(P1, P2) 10 * abs(P1 - P2) <= max(P1, P2);

P = 0;
if flat(V) && flat(S)
    return
elseif near(Pt, Pf)
    P = Pt;
elseif mod(max(Pt, Pf), min(Pt, Pf)) == 0
    P = min(Pt, Pf);
else
    minima = 1 + local_maxima(-V);
    harmonics = local_maxima(S);
    [~, order] = sort(-S(harmonics));
    for m = harmonics(order(1:min(5, numel(order))))'
        period = floor(2 * numel(S) / m + 0.5);
        matches = minima(near(minima, period));
        if ~isempty(matches)
            [~, nearest] = min(abs(matches - period));
            P = matches(nearest);
            return
        end
    end
end
end

function where = local_maxima(curve)
where = find(curve > [-Inf; curve(1:end - 1)] & curve >= [curve(2:end); -Inf]);
end
