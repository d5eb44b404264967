function e = pe(model, data, options = peOptions())
% The one-step prediction errors of a model of idpoly, from zero initial conditions.
  if ~isstruct(options) || numfields(options) > 1 || ~strncmpi(options.InitialCondition, 'z', 1)
    error('islab:dialect', 'pe: only zero initial conditions are implemented');
  end
  if isobject(data)
    e = data;
    e.y = filter(model.A, model.C, data.y);
  else
    e = filter(model.A, model.C, data);
  end
end
