function yq = interpolate(t, y, tq, varargin)
%INTERPOLATE The course's cubic spline, or linear interpolation.
%   YQ = INTERPOLATE(T, Y, TQ) evaluates at TQ the spline through the nodes
%   (T, Y). It is not MATLAB's SPLINE: its slope at a node is the tangent of a
%   weighted mean of the angles of the two chords that meet there. Outside the
%   nodes the end values are held.
%
%   INTERPOLATE(T, Y, TQ, 'linear') interpolates linearly.
%
%   See also SEASONAL.

if isscalar(varargin)
    varargin = [{'method'}, varargin];
end
options = read_options('interpolate', varargin, {}, 'method', 'spline');
y = as_column('interpolate', y, 'y', 2);
t = instants('interpolate', t, numel(y));
[tq, shaped] = as_column('interpolate', tq, 'tq', 0);
tq = min(max(tq, t(1)), t(end));

gap = diff(t);
chord = diff(y) ./ gap;
if is_choice('interpolate', options.method, 'linear', 'spline')
    pieces = [chord, y(1:end - 1)];
else
    w1 = gap(2:end) ./ (gap(1:end - 1) + gap(2:end));
    inner = tan(w1 .* atan(chord(1:end - 1)) + (1 - w1) .* atan(chord(2:end)));
    left = [chord(1); inner(:)];
    right = [inner(:); chord(end)];

    % Each cubic, in powers of t - t(n), meets both its nodes with their slopes.
    a3 = (left + right - 2 * chord) ./ gap.^2;
    a2 = (3 * chord - 2 * left - right) ./ gap;
    pieces = [a3, a2, left, y(1:end - 1)];
end
yq = shaped(ppval(mkpp(t, pieces), tq));
end
