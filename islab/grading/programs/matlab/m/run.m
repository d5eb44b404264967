function run(script)
  mlock();  % the script may "clear all"
  file = islab_located(script, '.m');
  if ~isfile(file)
    error('run: unable to find file %s', script);
  end
  evalin('caller', sprintf('source(''%s'');', strrep(file, '''', '''''')));
end
