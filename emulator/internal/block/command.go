package block

import "maps"

// Command is a host command without operands. Run is nil if it has no effect here.
type Command struct {
	Name string
	Run  func(*Terminal)
}

// Set returns a command's Run that calls a one-argument method with a fixed value.
func Set[T any](method func(*Terminal, T), value T) func(*Terminal) {
	return func(t *Terminal) { method(t, value) }
}

// CommandTable finds a fixed command by its bytes.
type CommandTable struct {
	byBytes map[string]Command
	// mayBeFixed is set for the length and second byte of each fixed command. A form is
	// mostly commands with operands, and this spares most of those the lookup in byBytes.
	mayBeFixed [lengthClasses][256]bool
}

// lengthClasses is how many lengths mayBeFixed tells apart. Longer commands share the last.
const lengthClasses = 8

// flagFor returns the element of mayBeFixed for a sequence. One of a single byte goes by that byte.
func (c *CommandTable) flagFor(raw []byte) *bool {
	second := raw[min(1, len(raw)-1)]
	return &c.mayBeFixed[min(len(raw), lengthClasses-1)][second]
}

// NewCommandTable joins screen commands and the print commands that may come among them.
func NewCommandTable(screen map[string]Command, printing []PrintCommand) *CommandTable {
	table := &CommandTable{byBytes: maps.Clone(screen)}
	for _, c := range printing {
		table.byBytes[c.Bytes] = Command{c.Name, func(t *Terminal) {
			if t.paper == nil {
				t.obeyPrintCommand(&t.printing, &c)
			}
		}}
	}
	for raw := range table.byBytes {
		*table.flagFor([]byte(raw)) = true
	}
	return table
}

// find returns the zero Command if raw is not a fixed command.
func (c *CommandTable) find(raw []byte) Command {
	if !*c.flagFor(raw) {
		return Command{}
	}
	return c.byBytes[string(raw)]
}
