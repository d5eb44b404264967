function varargout = islab_without_one(stochastic, varargin)
% Call a student's stochastic, and return theta_AR without its leading 1.
  [varargout{1:max(nargout, 1)}] = stochastic(varargin{:});
  if nargout >= 4
    varargout{4}(1) = [];
  end
end
