function d = configureDictionary(~, ~)
% An empty dictionary. The types of its keys and values are not checked.
  d = dictionary();
end
