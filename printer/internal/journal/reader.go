package journal

import (
	"bufio"
	"io"
)

// Reader reads committed records as segments: runs of one kind, however they were cut.
type Reader struct {
	in      *bufio.Reader
	segment Kind
	record  Kind
	left    int64 // of the record's payload
	err     error
}

// NewReader reads a file that ends with a commit.
func NewReader(file io.Reader) *Reader { return &Reader{in: bufio.NewReaderSize(file, 16<<10)} }

// Next moves to the next segment, or returns [io.EOF].
func (r *Reader) Next() (Kind, error) {
	if _, err := io.Copy(io.Discard, r); err != nil {
		return 0, err
	}
	r.segment = r.record
	return r.segment, r.err
}

// Read reads the current segment.
func (r *Reader) Read(p []byte) (n int, err error) {
	for r.err == nil && r.left == 0 {
		r.record, r.left, r.err = readHeader(r.in)
		if r.err == nil && r.record == commit {
			_, r.err = r.in.Discard(int(r.left))
			r.left = 0
		}
	}
	switch {
	case r.err != nil:
		return 0, r.err
	case r.record != r.segment:
		return 0, io.EOF
	}
	n, r.err = r.in.Read(p[:min(int64(len(p)), r.left)])
	r.left -= int64(n)
	return n, r.err
}
