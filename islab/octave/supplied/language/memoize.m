function f = memoize(f)
% A function that gives what f gives. It saves no time here.
end
