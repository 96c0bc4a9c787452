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
	// shapes tells most commands with operands from the fixed ones without hashing
	// them. A form is mostly such commands.
	shapes [1 << 10]bool
}

// shapeOf combines a sequence's length and second byte. Different ones may share a shape.
func shapeOf(raw []byte) int { return len(raw)%8<<7 | int(raw[min(1, len(raw)-1)]&del) }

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
		table.shapes[shapeOf([]byte(raw))] = true
	}
	return table
}

// find returns the zero Command if raw is not a fixed command.
func (c *CommandTable) find(raw []byte) Command {
	if !c.shapes[shapeOf(raw)] {
		return Command{}
	}
	return c.byBytes[string(raw)]
}
