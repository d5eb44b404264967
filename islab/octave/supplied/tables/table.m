classdef table
% Named columns of one height: enough to collect results, sort them and read them back.
% Row names and the other properties are for display, and are not kept.
  properties
    column_names = {};
    column_list = {};
  end
  methods
    function T = table(varargin)
      option = @(name) varargin(find(strcmpi(varargin, name)) + 1);
      first = [find(cellfun('isclass', varargin, 'char'), 1), nargin + 1](1);
      while first <= nargin && isempty(regexpi(varargin{first}, '^(Size|Variable.*|.*Names)$'))
        varargin{first} = varargin(first);  % a string
        first = [first + find(cellfun('isclass', varargin(first + 1:end), 'char'), 1), nargin + 1](1);
      end
      T.column_list = varargin(1:first - 1);
      for shape = option('Size')
        for type = islab_box(option('VariableTypes'){1})(:)'
          is_text = any(strcmp(type{1}, {'string', 'cell', 'cellstr'}));
          T.column_list{end + 1} = repmat(merge(is_text, {''}, 0), shape{1}(1), 1);
        end
      end
      for j = 1:numel(T.column_list)
        T.column_names{j} = sprintf('Var%d', j);
      end
      for names = option('VariableNames')
        T.column_names = islab_box(names{1})(:)';
      end
    end

    function varargout = size(T, varargin)
      n = rows([T.column_list, {[]}]{1});
      [varargout{1:max(nargout, 1)}] = size(false(n, numel(T.column_list)), varargin{:});
    end

    function n = end(T, dim, ~)
      n = size(T, dim);
    end

    function empty = isempty(T)
      empty = any(size(T) == 0);
    end

    function disp(T)
      disp(T.column_names);
    end

    function A = table2array(T)
      A = [T.column_list{:}];
    end

    function S = table2struct(T)
      fields = [T.column_names; cellfun(@elements, T.column_list, 'UniformOutput', false)];
      S = struct(fields{:});
    end

    function T = vertcat(varargin)
      T = table();
      for i = find(~cellfun(@isempty, varargin) | cellfun(@istable, varargin))
        part = varargin{i};
        if iscell(part)
          part = cell2table(part);
        end
        if isempty(T.column_list)
          T = part;
        elseif ~isempty(part)
          T.column_list = cellfun(@vertcat, T.column_list, part.column_list, 'UniformOutput', false);
        end
      end
    end

    function T = horzcat(varargin)
      T = table();
      for i = find(cellfun(@istable, varargin))
        T.column_names = [T.column_names, varargin{i}.column_names];
        T.column_list = [T.column_list, varargin{i}.column_list];
      end
    end

    function T = renamevars(T, old, new)
      T.column_names(chosen(T, old)) = islab_box(new);
    end

    function [T, order] = sortrows(T, by = ':', directions = 'ascend')
      signs = 1 - 2 * strcmp(directions, 'descend');
      if isnumeric(by)
        [by, signs] = deal(abs(by), signs .* sign(by));
      end
      [~, order] = sortrows([T.column_list{chosen(T, by)}] .* signs(:)');
      T = subsref(T, substruct('()', {order, ':'}));
    end

    function varargout = subsref(T, index)
      subs = index(1).subs;
      if strcmp(subs, 'Properties')
        value = struct('VariableNames', {T.column_names});
      elseif strcmp(index(1).type, '.')
        value = T.column_list{chosen(T, subs)};
      else
        j = chosen(T, subs{2});
        T.column_names = T.column_names(j);
        T.column_list = cellfun(@(x) x(subs{1}, :), T.column_list(j), 'UniformOutput', false);
        value = T;
        if strcmp(index(1).type, '{}')
          value = table2array(T);
        end
      end
      varargout = {value};
      if numel(index) > 1
        varargout = {subsref(value, index(2:end))};
      end
    end

    function T = subsasgn(T, index, value)
      subs = index(1).subs;
      if strcmp(subs, 'Properties')
        if numel(index) > 1 && strcmp(index(2).subs, 'VariableNames')
          if numel(index) > 2
            at = index(3).subs{1};
            names = T.column_names;
            names(chosen(T, at)) = islab_box(value);
            value = names;
          end
          T.column_names = islab_box(value)(:)';
        end
      elseif strcmp(index(1).type, '.')
        if ischar(subs) && ~any(strcmp(T.column_names, subs))
          T.column_names{end + 1} = subs;
          T.column_list{end + 1} = zeros(size(T, 1), 1);
        end
        j = chosen(T, subs);
        if numel(index) > 1
          value = subsasgn(T.column_list{j}, index(2:end), value);
        end
        T.column_list{j} = value;
      elseif isnumeric(value) && isempty(value) && strcmp(subs{2}, ':')
        T = subsref(T, substruct('()', {setdiff(1:size(T, 1), (1:size(T, 1))(subs{1})), ':'}));
      else
        if iscell(value)
          value = cell2table(value);
        elseif ~istable(value)
          value = array2table(value);
        end
        if isempty(T.column_list)
          T = subsref(value, substruct('()', {[], ':'}));
        end
        j = chosen(T, subs{2});
        for n = 1:numel(j)
          T.column_list{j(n)}(subs{1}, :) = value.column_list{n};
        end
      end
    end
  end
  methods (Access = private)
    function j = chosen(T, by)
      if iscell(by) || (ischar(by) && ~strcmp(by, ':'))
        [found, j] = ismember(by, T.column_names);
        if ~all(found)
          error('islab:dialect', 'table: there is no such column, or it is not supported');
        end
      else
        j = (1:numel(T.column_list))(by);
      end
    end
  end
end

function column = elements(column)
  if ~iscell(column)
    column = num2cell(column, 2);
  end
end
