"""Why a period was accepted or refused."""

from islab.language import tr
from islab.models.season.seasonal import Season


def describe_season(season: Season) -> list[str]:
    tested, E, energy = season.tested, season.energy_symbol, season.energy
    if not (season.v + season.yS).any():
        return [tr("No seasonal component: the trend leaves nothing to explain.")]
    if not tested:
        return [tr("No seasonal component: the periodogram points to no usable period.")]
    values = {"P": tested, "E": E, "ratio": season.V[tested - 2] / (energy or 1), "xi": season.xi}
    remarks = [
        tr("The series is seasonal: P = {P} leaves V/{E} = {ratio:.3f}, below {xi:g}.", **values)
        if season.P
        else tr(
            "No seasonal component: the best period, {P}, leaves V/{E} = {ratio:.3f} of the "
            "energy unexplained, and the test demands less than {xi:g}.",
            **values,
        )
    ]
    if E == "E0":
        remarks.append(tr("E0 is the energy of the original series about its mean (4.29)."))
    if season.base_period != season.P:
        remarks.append(
            tr(
                "P = {P} is a multiple of the base period, {base}: "
                "with more coefficients it also fits some of the noise.",
                P=season.P,
                base=season.base_period,
            )
        )
    return remarks
