function [ysta, yT, theta] = trend(y, p)
y = y(:);
t = (1:numel(y))';
A = t .^ (0:p);
theta = A \ y;
yT = A * theta;
ysta = y - yT;
end
