classdef dictionary
% Values by key, copied on assignment. Keys are numbers or strings.
  properties
    key_list = cell(0, 1);
    value_list = cell(0, 1);
  end
  methods
    function d = dictionary(varargin)
      for i = 1:2:nargin
        d = insert(d, varargin{i:i + 1});
      end
    end

    function d = insert(d, keys, values)
      keys = islab_box(keys);
      if iscell(values) && ~iscellstr(values)
        values = num2cell(values);
      end
      values = islab_box(values);
      for i = 1:numel(keys)
        n = places(d, keys(i));
        n += (n == 0) * (numel(d.key_list) + 1);
        d.key_list(n, 1) = keys(i);
        d.value_list(n, 1) = values(min(i, numel(values)));
      end
    end

    function values = lookup(d, keys)
      n = places(d, keys);
      if ~all(n(:))
        error('Key not found.');
      end
      values = joined(d, reshape(d.value_list(n), size(n)));
    end

    function found = isKey(d, keys)
      found = places(d, keys) > 0;
    end

    function list = keys(d)
      list = joined(d, d.key_list);
    end

    function list = values(d)
      list = joined(d, d.value_list);
    end

    function T = entries(d)
      T = table(keys(d), values(d), 'VariableNames', {'Key', 'Value'});
    end

    function n = numEntries(d)
      n = numel(d.key_list);
    end

    function value = subsref(d, index)
      if strcmp(index(1).type, '.')
        given = [{}, index(2:min(2, end)).subs];
        value = feval(index(1).subs, d, given{:});
        return
      end
      value = lookup(d, index(1).subs{1});
      if strcmp(index(1).type, '{}')
        value = value{1};
      end
      if numel(index) > 1
        value = subsref(value, index(2:end));
      end
    end

    function d = subsasgn(d, index, value)
      if numel(index) > 1
        value = subsasgn(subsref(d, index(1)), index(2:end), value);
      end
      if strcmp(index(1).type, '{}')
        value = {value};
      end
      d = insert(d, index(1).subs{1}, value);
    end
  end
  methods (Access = private)
    function n = places(d, keys)
      keys = islab_box(keys);
      n = zeros(size(keys));
      if iscellstr(keys)
        [~, n] = ismember(keys, d.key_list);
      elseif ~isempty(d.key_list)
        [~, n] = ismember(cell2mat(keys), [d.key_list{:}]);
      end
    end

    function values = joined(~, values)
      if iscellstr(values)
        values = islab_text(values);
      else
        values = reshape([values{:}], size(values));
      end
    end
  end
end
