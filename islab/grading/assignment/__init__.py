"""What is asked of the students, and how it is weighed (internal)."""
