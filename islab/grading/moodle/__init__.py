"""Moodle's side of a class: its worksheet, whose each submission is, and the feedback's zip."""
