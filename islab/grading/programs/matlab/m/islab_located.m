function file = islab_located(file, extension)
% A file as its author's computer would find it: in a folder that is not here, or in another case.
  if isfile([file extension])
    file = [file extension];
  elseif ~isfile(file)
    name = regexprep(file, '.*[\\/]', '');
    names = readdir(pwd());
    found = names(strcmpi(names, name) | strcmpi(names, [name extension]));
    if ~isempty(found)
      file = found{1};
    elseif ~isempty(file_in_loadpath([name extension]))
      file = file_in_loadpath([name extension]);
    elseif ~isempty(file_in_loadpath(name))
      file = file_in_loadpath(name);
    end
  end
end
