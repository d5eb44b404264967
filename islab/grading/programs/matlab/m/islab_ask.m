function answers = islab_ask(varargin)
% Put a question to islab, and return the cell of its answers. run.py describes the exchange.
  home = getenv('HOME');  % the session's folder
  question = double(encoded(varargin));
  % As wire.py has it: no kind of failure, no message, and one row of numbers.
  body = [3 0 0, 3 0 0, 2 1 numel(question), question];
  file = fopen([home '/replies'], 'ab', 'ieee-le');
  fwrite(file, [numel(body), body], 'double');
  fclose(file);
  if isempty(fread(stdin, 1))
    builtin('quit');
  end
  file = fopen([home '/request'], 'rb', 'ieee-le');
  request = fread(file, Inf, 'double')';
  fclose(file);
  % The text comes after the length, an empty name, the number of outputs, and its own size.
  answers = eval(char(request(12:end)));
end

function json = encoded(value)
  if isstruct(value)
    value = struct2cell(value);
  end
  if iscell(value)
    json = ['[' strjoin(cellfun(@encoded, value(:)', 'UniformOutput', false), ',') ']'];
  elseif ischar(value) || isnumeric(value) || islogical(value)
    parts = {'real', 'text'};
    json = sprintf('{"rows":%d,"%s":[%s]', rows(value), parts{1 + ischar(value)}, ...
                   listed(real(double(value))));
    if iscomplex(value)
      json = [json ',"imag":[' listed(imag(value)) ']'];
    end
    json = [json '}'];
  else
    json = 'null';
  end
end

function text = listed(numbers)
  text = '';
  if ~isempty(numbers)
    numbers(isnan(numbers)) = NaN;  % and not NA
    text = strrep(sprintf('%.17g,', full(numbers))(1:end - 1), 'Inf', 'Infinity');
  end
end
