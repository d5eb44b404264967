function residual = drop_rounding(residual, y)
%DROP_ROUNDING Zeros in place of a residual that is only the rounding of Y.

if max(abs(residual)) <= 32 * eps * max(abs(y))
    residual(:) = 0;
end
end
