function nothing = islab_program(commands)
% Run the commands in the base workspace, as if they were typed at the prompt.
  mlock();  % survive a "clear all"
  setenv('ISLAB_DEPTH', '0');
  evalin('base', commands);
  nothing = [];
end
