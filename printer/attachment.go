package printer

import (
	"crypto/sha256"
	"os"
	"path/filepath"
	"sync"

	"vipterm/internal/atomicfile"
)

// attachments writes the files that each job needs a copy of, and that seldom
// change from one job to the next: the letterhead and the printer's state. Where
// it can, it links to the previous job's copy, so that a week of jobs does not
// hold the same megabytes thousands of times. The zero value is ready for use.
type attachments struct {
	mu     sync.Mutex
	latest map[string]attachment // by the file's name in a job's folder
}

type attachment struct {
	path string
	sum  [sha256.Size]byte
}

func (a *attachments) write(dir, name string, data []byte) error {
	file := attachment{filepath.Join(dir, name), sha256.Sum256(data)}
	a.mu.Lock()
	defer a.mu.Unlock()
	previous := a.latest[name]
	if previous.sum != file.sum || os.Link(previous.path, file.path) != nil {
		if err := atomicfile.Write(file.path, data, 0o600); err != nil {
			return err
		}
	}
	if a.latest == nil {
		a.latest = map[string]attachment{}
	}
	a.latest[name] = file
	return nil
}
