function M = movmean(varargin)
% Octave's refuses a window of 1, one longer than the data, and most of MATLAB's options.
  M = islab_moving(@(x) sum(x) / numel(x), varargin{:});
end
