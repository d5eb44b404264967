function D = dummyvar(groups)
% A column of ones and zeros for each group. Groups are numbered from 1.
  if ~isvector(groups)
    error('islab:dialect', 'dummyvar: several groupings are not implemented');
  end
  D = double(groups(:) == 1:max(groups));
end
