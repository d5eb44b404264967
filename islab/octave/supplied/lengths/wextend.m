function x = wextend(type, mode, x, amount, side = 'b')
% A vector lengthened on the left, the right or both sides: periodically, or in another mode.
  methods = struct('ppd', 'circular', 'zpd', 0, 'sym', 'symmetric', 'sp0', 'replicate');
  if ~isfield(methods, mode) || ~any(num2str(type)(1) == '1')
    error('islab:dialect', 'wextend: this mode is not implemented');
  end
  sides = struct('l', 'pre', 'r', 'post', 'b', 'both');
  x = padarray(x, amount * [~isrow(x), isrow(x)], methods.(mode), sides.(side));
end
