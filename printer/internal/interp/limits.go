package interp

// What a job may demand. Package page has the limits of a single page.
const (
	// maxStored bounds the macros, fonts and patterns that the printer holds.
	maxStored = 32 << 20
	// itemCost is what each stored thing counts for, besides its data.
	itemCost = 128

	// maxMacroDepth is how deep macros may call each other. A LaserJet allows 3.
	maxMacroDepth = 8
	// For each page, macros may run through macroAllowance bytes, and
	// macroRepeats times all that is stored.
	macroAllowance = 8 << 20
	macroRepeats   = 8

	// A job may unpack workAllowance bytes of pictures, and workPerByte more for
	// each byte of its own. Real jobs unpack to a few hundred times their size at most.
	workAllowance = 256 << 20
	workPerByte   = 2048
)

// The limits, as the First of an OverLimit note names them.
const (
	LimitPage      = "page"
	LimitWork      = "work"
	LimitStored    = "stored"
	LimitMacroDeep = "macro-depth"
	LimitMacroLong = "macro-length"
)

// budget is the work that a job has done. An overlay shares its job's.
type budget struct {
	job      *input // the job's own data, and not a macro's
	unpacked int64

	macroDepth  int
	macroCredit int  // the bytes that macros may still run through for this page
	credited    bool // macroCredit has been granted for this page
	macrosOff   bool
}

func (m *machine) overLimit(limit string) { m.notes.AddCount(OverLimit, 1, limit) }

// afford reports whether the job may unpack so many more bytes, and counts them.
func (m *machine) afford(bytes int) bool {
	b := m.budget
	if b.macroDepth > 0 {
		const cheaper = 16 // Unpacking a byte takes far less time than obeying one.
		return m.affordMacro(bytes / cheaper)
	}
	if b.unpacked+int64(bytes) > workAllowance+workPerByte*b.job.consumed() {
		m.overLimit(LimitWork)
		return false
	}
	b.unpacked += int64(bytes)
	return true
}

// affordMacro turns macros off for the rest of a job in which they run away.
func (m *machine) affordMacro(bytes int) bool {
	b := m.budget
	if !b.macrosOff && bytes > b.macroCredit {
		b.macrosOff = true
		m.overLimit(LimitMacroLong)
	}
	if !b.macrosOff {
		b.macroCredit -= bytes
	}
	return !b.macrosOff
}
