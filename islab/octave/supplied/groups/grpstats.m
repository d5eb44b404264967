function B = grpstats(A, groups, method = 'mean')
% A statistic of each group, by default the mean.
  B = groupsummary(merge(isrow(A), A.', A), groups, method);
end
