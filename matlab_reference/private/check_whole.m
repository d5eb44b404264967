function check_whole(caller, value, name, low, high)
%CHECK_WHOLE Fail unless VALUE is a whole number from LOW to HIGH.

if ~(isa(value, 'double') && isscalar(value) && value == round(value) ...
        && value >= low && value <= high)
    error(['islab:' caller ':outOfRange'], ...
        '%s must be a whole number (a double) from %d to %d.', name, low, high);
end
end
