function t = instants(caller, t, N)
%INSTANTS A column of N increasing instants; 1..N when T is empty.

if isempty(t)
    t = 1:N;
end
t = as_column(caller, t, 't', 1);
if numel(t) ~= N || any(diff(t) <= 0)
    error(['islab:' caller ':badInstants'], 't must hold %d strictly increasing instants.', N);
end
end
