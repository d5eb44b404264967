function x = resampled(tau, ysta, M, interp)
%RESAMPLED The series at the uniform instants 1..M.

if isequal(tau, (1:M)')
    x = ysta;
else
    x = interpolate(tau, ysta, (1:M)', interp);
end
end
