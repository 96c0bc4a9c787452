// Package sendqueue tells whether a TCP peer has received what was written to it, or has gone.
// A write that succeeds says only that this machine has taken the bytes.
package sendqueue
