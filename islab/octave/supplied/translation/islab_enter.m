function answer = islab_enter(varargin)
% What input returns to a user who only presses Enter.
  answer = [];
  if nargin > 1
    answer = '';
  end
end
