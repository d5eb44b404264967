"""Finding the table in a text file, a workbook or a data frame (internal)."""
