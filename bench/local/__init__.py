"""What the suites over local fields share: the fields, the inputs, and the tasks and checks."""
