function answer = is_choice(caller, value, varargin)
%IS_CHOICE Whether VALUE is the first of the choices. Fails if it is none of them.

if ~any(strcmp(value, varargin))
    error(['islab:' caller ':badChoice'], 'Choose one of: %s.', strjoin(varargin, ', '));
end
answer = strcmp(value, varargin{1});
end
