function text = getReport(exception, varargin)
% What an error says.
  text = exception.message;
end
