"""The parts of the `planarium` command, whose entry is `service.cli`. Each is imported only when it is needed."""
