function failures = check_twin()
%CHECK_TWIN Check that these routines give, here, the outputs recorded in Octave.
%   Run it in MATLAB from this folder. It repeats every call in records.mat,
%   names each output that differs, and returns how many do. The recorded
%   outputs are the ones that islab's tests hold Python to.
%
%   Each output must be within its recorded bound, which is 1e-9 of its scale
%   unless conditioning forbids that. Where an optimiser chose the parameters,
%   the digits are its own: only ARMA's mean and variance are checked then.

records = load(fullfile(fileparts(mfilename('fullpath')), 'records.mat'));
state = warning('off', 'all');
restore = onCleanup(@() warning(state));

failures = 0;
checked = 0;
for n = 1:numel(records.cases)
    this = records.cases(n);
    found = cell(size(this.outputs));
    [found{:}] = feval(this.routine, records.values{this.args});
    for k = find(isfinite(this.bounds))
        expected = records.values{this.outputs(k)};
        checked = checked + 1;
        if numel(found{k}) ~= numel(expected) || ...
                ~all(abs(found{k}(:) - expected(:)) <= this.bounds(k))
            failures = failures + 1;
            fprintf('Case %d: output %d of %s differs.\n', n, k, this.routine);
        end
    end
end
fprintf('%d outputs checked against Octave %s: %d differ.\n', checked, records.octave, failures);
end
