"""From a table to a series (internal).

There is one model of a table. Time runs down some columns, across the headings, or both ways (a
row a year and a column a month). The other columns hold values, or labels that tell one series
from another. `table` takes these steps in turn:

    labels     keep the rows that the user selected
    timing     find where time runs
    several    make sure that one series is left
    values     choose its column
    instants   read the time of each sample
"""
