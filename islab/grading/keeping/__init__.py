"""What stays in --out from one run to the next: the files, the marks, the instructor's own."""
