function values = inputdlg(prompts, varargin)
  values = cellfun(@(prompt) islab_ask('typed', prompt, {}){1}, cellstr(prompts)(:), ...
                   'UniformOutput', false);
end
