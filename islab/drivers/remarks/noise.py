"""What a model of the noise is, and whether it is enough."""

from islab.drivers.lab import figures
from islab.language import tr
from islab.models.inputs import Vector
from islab.models.noise.whiteness import whiteness


def describe_whiteness(e: Vector) -> str:
    test = whiteness(e)
    count = {"outside": test.outside, "lags": test.rho.size}
    if test.white:
        return tr("The residual looks white: {outside} of {lags} lags leave the band.", **count)
    return tr(
        "The residual is not white: {outside} of {lags} lags leave the band. Try a higher order.",
        **count,
    )


def noise_facts(theta_AR: Vector, theta_MA: Vector, lambda2: float) -> dict[str, str]:
    facts = {tr("order na"): str(theta_AR.size), "theta_AR": figures(theta_AR)}
    if theta_MA.size:
        facts |= {tr("order nc"): str(theta_MA.size), "theta_MA": figures(theta_MA)}
    return facts | {tr("variance λ²"): figures(lambda2)}
