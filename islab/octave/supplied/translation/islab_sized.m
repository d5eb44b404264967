function x = islab_sized(x, shape)
% x in the size that an arguments block declares. NaN stands for a colon.
  fits = @(x) all(isnan(shape) | size(x, 1:numel(shape)) == shape);
  if ischar(x) || fits(x)
    return
  elseif isscalar(x)
    shape(isnan(shape)) = 1;
    x = repmat(x, shape);
  elseif isvector(x) && fits(x.')
    x = x.';
  elseif isempty(x) && any(isnan(shape))
    shape(isnan(shape)) = 0;
    x = reshape(x, shape);
  else
    error('An input of size %s does not have the size that is declared.', mat2str(size(x)));
  end
end
