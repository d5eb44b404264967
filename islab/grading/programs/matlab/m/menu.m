function choice = menu(heading, varargin)
  choice = str2double(islab_ask('typed', heading, {}){1});
end
