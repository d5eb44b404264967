function varargout = gather(varargin)
% All arrays are in memory here already.
  varargout = varargin;
end
