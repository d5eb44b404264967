function peak = islocalmax(x)
% True where x is above both neighbours. Of a flat top, the middle counts.
  if ~isvector(x)
    peak = cell2mat(cellfun(@islocalmax, num2cell(x, 1), 'UniformOutput', false));
    return
  end
  starts = find([true; diff(x(:)) ~= 0]);
  ends = [starts(2:end) - 1; numel(x)];
  rises = diff(x(starts)(:));
  tops = 1 + find(rises(1:end - 1) > 0 & rises(2:end) < 0);
  peak = false(size(x));
  peak(floor((starts(tops) + ends(tops)) / 2)) = true;
end
