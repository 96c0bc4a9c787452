// Package nowait uses raw system calls for reads and writes that cannot block.
//
// The first ordinary system call after a pause wakes the Go runtime's monitor thread,
// in case the call blocks. In a virtual machine, waking a second core costs as much as
// processing a whole screen, and a session pauses before each screen.
//
// Only Linux has the raw calls. Elsewhere, the ordinary ones do all the work.
package nowait
