// Package system hands jobs to real printers: the system's queues, and the raw
// port of a network printer.
package system

import "vipterm/printer/internal/render"

// Handover is a job on its way to a printer.
type Handover struct {
	Job   *render.Job
	Title string
	// Scratch is a file that may be made, and is removed.
	Scratch string
	// Commit is called once, just before the printer may get the first byte.
	// After an error from it nothing is sent.
	Commit func() error
}
