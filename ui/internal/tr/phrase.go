package tr

import "vipterm/internal/phrase"

// Phrase translates a line of a report. Unlike [Error], it leaves the line's first letter and its end as they are.
func Phrase(line error) string { return phrase.Render(line, Known) }
