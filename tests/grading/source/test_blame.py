"""A failure is the student's, or else it goes to a person and its cause is named."""

from pathlib import PurePosixPath

import pytest

from islab.grading.source.blame import attributed
from islab.grading.source.dialect import for_octave
from islab.octave.runner import Request, run_octave

pytestmark = pytest.mark.octave

# The body of `function y = f(x)`, and what the message must hold.
FOR_A_PERSON = {
    "y = nosuch(x);": "define nosuch",
    "y = arrayfun(@nosuch, x);": "define nosuch",
    "y = feval('nosuch', x);": "define nosuch",
    "y = x;\nif nosuch(x), y = 0; end": "define nosuch",
    "y = 0;\ntry, y = nosuch(x); catch, disp('no'); end": "'nosuch' undefined",
    "t = nosuch(x);\ny = numel(t);": "define nosuch",
    "syms t\ny = sym2poly(expand(t * x));": "define syms",
    "settings_script\ny = x * gain;": "define settings_script",
    "y = trenddecomp(x);": "define trenddecomp",
    "y = vectorize(x);": "define vectorize",
    "y = interp1(x, x, 2, 'makima');": "interp1",
    "y = fft(x, 'new option');": "fft",
    "y = normalize(x, 'medianiqr');": "normalize",
    "y = x;\nif fft(x, 'new option'), error('no'); end": "fft",
    "[c, S] = polyfit(x, x, 1);\ny = S.rsquared;": "polyfit",
    "h = figure;\ny = h.Number;": "figure",
}
THEIR_OWN = {
    "y = x(0);": ".m:2: x(0)",
    "y = x(4);": "out of bound",
    "y = x * x;": "nonconformant",
    "y = sum(x, 'all') + x * x;": "nonconformant",
    "y = x + z;": "'z' undefined",
    "y = z{2};": "'z' undefined",
    "theta_AR = x;\ny = thetaAR(1);": "'thetaAR' undefined",
    "z = x;": "'y' undefined",
    "y = reshape(x, 2, 2);": "reshape",
    "y = x;\nerror('Too short');": ".m:3: Too short",
    "s.a = x;\ny = s.b;": ".m:3:",
    "disp(nosuch(x))\n\ny = x(9);": ".m:4: x(9)",
    "y = (x;": "parse error",
    "y = 2 x;": "parse error",
}


def failures(bodies, folder):
    sources = {f"f{n}": f"function y = f{n}(x)\n{body}\nend\n" for n, body in enumerate(bodies)}
    for name, source in sources.items():
        (folder / f"{name}.m").write_text(for_octave(source))
    replies = run_octave([Request(name, ([1, 2, 3],), 1) for name in sources], folder, timeout=10)
    for (name, source), body, reply in zip(sources.items(), bodies, replies, strict=True):
        assert not isinstance(reply, list), body
        path = PurePosixPath(f"{name}.m")
        yield body, attributed(reply, {path: source.encode()}, path)


@pytest.mark.parametrize(
    ("bodies", "kinds"),
    [(FOR_A_PERSON, {"toolbox", "dialect"}), (THEIR_OWN, {"error", "syntax"})],
    ids=["for a person", "their own"],
)
def test_a_failure_is_laid_at_the_right_door(bodies, kinds, tmp_path):
    misplaced = {
        body: failure
        for body, failure in failures(bodies, tmp_path)
        if failure.kind not in kinds or bodies[body] not in failure.message
    }
    assert not misplaced, "\n".join(map(str, misplaced.items()))
