function options = peOptions(varargin)
% The options of pe, as a struct.
  options = struct('InitialCondition', 'auto', varargin{:});
end
