function value = input(prompt = '', varargin)
% islab types the answer. It is told the line that asks, since a variable's name is a good hint.
  stack = dbstack();
  places = arrayfun(@(frame) {frame.file, frame.line}, stack(2:min(end, 3)), 'UniformOutput', false);
  value = islab_ask('typed', prompt, places){1};
  if isempty(varargin) && isempty(value)
    value = [];
  elseif isempty(varargin) && all(isdigit(value) | value == ' ' | value == ',')
    value = str2num(value);
  end
end
