function s = compose(format, varargin)
% sprintf for each row of the data. The format is used again while the row has values left.
  data = cellfun(@islab_box, varargin, 'UniformOutput', false);
  tallest = max([1, cellfun('size', data, 1)]);
  data = cellfun(@(x) repmat(x, tallest / rows(x), 1), data, 'UniformOutput', false);
  data = [cell(tallest, 0), data{:}];
  taken = max(1, sum(strrep(format, '%%', '') == '%'));
  for i = 1:tallest
    for j = 1:max(1, ceil(columns(data) / taken))
      s{i, j} = sprintf(do_string_escapes(format), data{i, (j - 1) * taken + 1:min(j * taken, end)});
    end
  end
  s = islab_text(s);
end
