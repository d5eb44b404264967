"""What a lab's numbers mean, in sentences for a student (internal)."""
