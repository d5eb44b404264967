function islab_invent(name)
% Define a function that Octave lacks. It returns an islab_unknown: a value that can be stored,
% passed on and joined to a text, but not computed with, measured or tested.
  if ~exist('islab_unknown')
    define_unknown(fullfile(fileparts(mfilename('fullpath')), 'unknown'));
  end
  eval(definition(name, 'varargout(1:nargout) = {islab_unknown()};'));
end

function define_unknown(folder)
% It is a class of the old kind, since `if` takes any classdef object for false.
  spreading = {'subsref', 'horzcat', 'vertcat', 'minus', 'char', 'string', 'islab_plus'};
  refusing = {'logical', 'colon', 'size', 'numel', 'length', 'ndims', 'isempty', 'isscalar', ...
              'isequal', 'islab_equal', 'strcmp', 'strcmpi', 'isa', 'isnumeric', 'isreal', ...
              'ischar', 'iscell', 'isstruct', 'isfield'};
  place = fullfile(folder, '@islab_unknown');
  mkdir(place);
  write(place, {'islab_unknown'}, 'varargout = {class(struct(), "islab_unknown")};');
  write(place, spreading, 'varargout = {islab_unknown()};');
  write(place, refusing, 'error("The value is not known.");');
  addpath(folder);
end

function write(folder, names, body)
  for name = names
    file = fopen(fullfile(folder, [name{1} '.m']), 'w');
    fputs(file, definition(name{1}, body));
    fclose(file);
  end
end

function text = definition(name, body)
  text = sprintf('function varargout = %s(varargin)\n  %s\nend\n', name, body);
end
