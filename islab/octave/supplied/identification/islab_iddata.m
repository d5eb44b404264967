classdef islab_iddata
% MATLAB's iddata, for a time series. Names and units are kept, but mean nothing here.
  properties
    fields = struct();
  end
  methods
    function data = islab_iddata(y, u = [], Ts = 1, varargin)
      if ~isempty(u)
        error('islab:dialect', 'iddata: an input signal is not supported');
      end
      if isrow(y)
        y = y';
      end
      data.fields = struct('y', y, 'u', [], 'ts', merge(ischar(Ts), 1, Ts));
    end

    function yes = isa(~, name)
      yes = strcmp(name, 'iddata');
    end

    function varargout = size(data, varargin)
      [varargout{1:max(nargout, 1)}] = size(data.fields.y, varargin{:});
    end

    function n = end(data, dim, ~)
      n = size(data, dim);
    end

    function value = get(data, name)
      value = data.fields.(field(name));
    end

    function data = detrend(data, degree = 0)
      data.fields.y = detrend(data.fields.y, degree);
    end

    function value = subsref(data, index)
      if strcmp(index(1).type, '.')
        value = data.fields.(field(index(1).subs));
      else
        value = data;
        value.fields.y = data.fields.y(index(1).subs{1}, :);
      end
      if numel(index) > 1
        value = subsref(value, index(2:end));
      end
    end

    function data = subsasgn(data, index, value)
      index(1).subs = field(index(1).subs);
      data.fields = subsasgn(data.fields, index, value);
    end
  end
end

function name = field(name)
  name = regexprep(lower(name), {'^outputdata$', '^inputdata$'}, {'y', 'u'});
end
