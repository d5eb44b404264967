function varargout = convertCharsToStrings(varargin)
% Strings are characters here already.
  varargout = varargin;
end
