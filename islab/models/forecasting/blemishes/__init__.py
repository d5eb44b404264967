"""Finding what does not belong to a series, and putting likely values in its place.

Without its season and drift, a series is a level that wanders, plus noise. Samples far from a
running median are outliers if the series jumped and came back; a jump that lasts is a shift.
"""
