function future = forecast(model, past, K)
% The K values that follow the past ones, by an AR model of idpoly.
  if ~isfield(model, 'A') || ~isequal(model.C, 1)
    error('islab:dialect', 'forecast: only AR models of idpoly are implemented');
  end
  if isobject(past)
    future = past;
    future.y = forecast(model, past.y, K);
  else
    y = past(:);
    a = model.A(2:end);
    for k = 1:K
      y(end + 1, 1) = -a * y(end:-1:end - numel(a) + 1);
    end
    future = y(end - K + 1:end);
  end
end
