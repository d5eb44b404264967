"""The edits to try, each with a cost: the rarer the slip that it undoes, the higher."""
