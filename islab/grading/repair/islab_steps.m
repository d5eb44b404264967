function values = islab_steps(values, budget)
% Charge a loop's turns to the budget, and pass its values on.
% With two inputs, begin on a new budget, and return the steps taken from the last.
  persistent taken allowed
  if nargin == 2
    mlock();  % survive a "clear all"
    values = taken;
    taken = 0;
    allowed = budget;
  elseif (taken += columns(values) + 1) > allowed
    error('islab:steps', 'A loop has run too long.');
  end
end
