// Package journal is the file that holds a spooled job's data. It grows by one
// commit for each message, and a crash leaves it good up to its last commit.
//
// The file is a list of records: a kind (one byte), the length of the payload
// (four bytes, high first), and the payload. A commit record, kind 'C', holds
// the CRC-32 of all bytes since the previous commit.
package journal

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
)

// Kind says what a record holds.
type Kind byte

const (
	Transparent Kind = 'T'
	Formatted   Kind = 'F'
	Plain       Kind = 'P'
	Screens     Kind = 'S'
	commit      Kind = 'C'
)

const (
	headerSize = 5
	// flushSize is the most that waits in memory for a commit.
	flushSize = 256 << 10
)

// File is the part of [os.File] that a Writer needs.
type File interface {
	io.WriterAt
	Sync() error
	Truncate(size int64) error
}

// Writer appends to an empty file. After an error, all that was appended since
// the last commit is gone, and the Writer can be used again.
type Writer struct {
	file               File
	committed, flushed int64
	pending            []byte
	sum                uint32
}

// NewWriter returns a writer for an empty file.
func NewWriter(file File) *Writer { return &Writer{file: file} }

// Size returns the length of the file up to the last commit.
func (w *Writer) Size() int64 { return w.committed }

// Dirty reports whether anything waits for a commit.
func (w *Writer) Dirty() bool { return len(w.pending) > 0 || w.flushed > w.committed }

// Append adds data, which is not safe until Commit.
func (w *Writer) Append(kind Kind, data []byte) error {
	start := len(w.pending)
	w.record(kind, data)
	w.sum = crc32.Update(w.sum, crc32.IEEETable, w.pending[start:])
	if len(w.pending) < flushSize {
		return nil
	}
	return w.rollBackOn(w.flush())
}

// Commit returns once the disk has everything appended.
func (w *Writer) Commit() error {
	w.record(commit, binary.BigEndian.AppendUint32(nil, w.sum))
	err := w.flush()
	if err == nil {
		err = w.file.Sync()
	}
	if err == nil {
		w.committed, w.sum = w.flushed, 0
	}
	return w.rollBackOn(err)
}

func (w *Writer) record(kind Kind, payload []byte) {
	w.pending = binary.BigEndian.AppendUint32(append(w.pending, byte(kind)), uint32(len(payload)))
	w.pending = append(w.pending, payload...)
}

func (w *Writer) flush() error {
	n, err := w.file.WriteAt(w.pending, w.flushed)
	w.flushed, w.pending = w.flushed+int64(n), w.pending[:0]
	return err
}

func (w *Writer) rollBackOn(err error) error {
	if err != nil {
		w.RollBack(w.committed)
	}
	return err
}

// RollBack drops all that was appended since Size returned size, committed or not.
func (w *Writer) RollBack(size int64) {
	w.committed, w.flushed = size, size
	w.pending, w.sum = nil, 0
	_ = w.file.Truncate(size) // If this fails, the next record overwrites the remains.
}

func readHeader(in io.Reader) (Kind, int64, error) {
	var header [headerSize]byte
	_, err := io.ReadFull(in, header[:])
	return Kind(header[0]), int64(binary.BigEndian.Uint32(header[1:])), err
}

// Committed returns the length of a file up to its last intact commit.
func Committed(file io.Reader) (int64, error) {
	in, sum := bufio.NewReader(file), crc32.NewIEEE()
	summed, scratch := io.TeeReader(in, sum), make([]byte, 32<<10)
	for good, read := int64(0), int64(0); ; {
		before := sum.Sum32()
		kind, size, err := readHeader(summed)
		read += headerSize + size
		switch {
		case err != nil:
		case kind == commit:
			if _, err = io.ReadFull(in, scratch[:4]); size != 4 || err == nil && binary.BigEndian.Uint32(scratch) != before {
				return good, nil
			}
			if err == nil {
				good = read
				sum.Reset()
			}
		// A payload that was cut short is noticed when the next header is read.
		default:
			_, err = io.CopyBuffer(sum, io.LimitReader(in, size), scratch)
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return good, nil
		}
		if err != nil {
			return good, err
		}
	}
}
