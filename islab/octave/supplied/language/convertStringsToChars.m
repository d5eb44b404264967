function varargout = convertStringsToChars(varargin)
% Strings are characters here already.
  varargout = varargin;
end
