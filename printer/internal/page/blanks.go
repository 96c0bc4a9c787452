package page

// maxBlanks bounds the blank pages in a row, so that a runaway host wastes no ream.
const maxBlanks = 100

// BlankFilter drops the blank pages before the first ink and after the last,
// and passes on all others.
type BlankFilter struct {
	Emit func(*Page)

	started       bool
	held, dropped int
}

// Add takes the next page.
func (f *BlankFilter) Add(page *Page) {
	if page.Blank() {
		if f.started {
			f.held++
		}
		return
	}
	for range min(f.held, maxBlanks) {
		f.Emit(&Page{Format: page.Format, Length: page.Length})
	}
	f.dropped += max(f.held-maxBlanks, 0)
	f.started, f.held = true, 0
	f.Emit(page)
}

// End ends a run of pages. It returns how many blank pages in their midst were
// left out for being too many.
func (f *BlankFilter) End() int {
	dropped := f.dropped
	*f = BlankFilter{Emit: f.Emit}
	return dropped
}
