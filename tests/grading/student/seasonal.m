function [v, yS, P, V] = seasonal(ysta)
ysta = ysta(:);
N = numel(ysta);
V = [];
for P = 2:floor(N / 2)
    V(P - 1) = sum((ysta - repeated(ysta, P)).^2);
end
[least, P] = min(V);
P = P + 1;
yS = repeated(ysta, P);
v = ysta - yS;
if least >= sum(ysta.^2) / 4
    P = 0;
    yS = zeros(N, 1);
    v = ysta;
end
end

function yS = repeated(x, P)
phase = 1 + mod(0:numel(x) - 1, P)';
c = mean(reshape(x(1:P * floor(numel(x) / P)), P, []), 2);
yS = c(phase);
end
