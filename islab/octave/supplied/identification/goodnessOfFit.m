function cost = goodnessOfFit(x, reference, kind)
% The error of x, which is 0 for a perfect fit, as it has been since MATLAB R2020a.
  squares = sumsq(x - reference, 1);
  relative = squares ./ sumsq(reference - mean(reference, 1), 1);
  switch upper(kind)
    case 'MSE'
      cost = sum(squares) / rows(x);
    case 'NMSE'
      cost = relative';
    case 'NRMSE'
      cost = sqrt(relative)';
    otherwise
      error('islab:dialect', 'goodnessOfFit: %s is not implemented', kind);
  end
end
