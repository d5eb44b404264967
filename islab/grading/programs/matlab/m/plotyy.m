function [both, left, right] = plotyy(x1, y1, x2, y2, varargin)
% One pair of axes with two y axes stands for MATLAB's two pairs.
  left = plot(x1, y1);
  yyaxis right
  right = plot(x2, y2);
  yyaxis left
  both = [gca(), gca()];
end
