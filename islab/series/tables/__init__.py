"""Reading tables, from text and from workbooks (internal)."""
