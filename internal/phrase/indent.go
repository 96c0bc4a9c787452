package phrase

// Indent returns a line of a report, set in by two spaces. [Render] still translates it.
func Indent(line error) error { return Errorf("  %w", line) }
