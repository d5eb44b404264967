function s = strings(varargin)
% An array of empty strings.
  s = repmat({''}, size(zeros(varargin{:})));
end
