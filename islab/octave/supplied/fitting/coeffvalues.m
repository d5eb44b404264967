function coefficients = coeffvalues(curve)
% Those of a curve that fit returned, from the highest power down.
  coefficients = functions(curve).workspace{1}.coefficients;
end
