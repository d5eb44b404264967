function [found, where] = ismembertol(A, B, tolerance = 1e-12)
% Which elements of A are in B, within a tolerance that is relative to the largest of all.
  near = abs(A(:) - B(:).') <= tolerance * max(abs([A(:); B(:)]));
  [found, where] = max(near, [], 2);
  [found, where] = deal(reshape(found, size(A)), reshape(where .* found, size(A)));
end
