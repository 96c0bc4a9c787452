package sendqueue

import "golang.org/x/sys/unix"

// sendQueueLength leaves out the FIN, which Linux counts as a byte.
func sendQueueLength(fd int) (int, error) {
	length, err := unix.IoctlGetInt(fd, unix.SIOCOUTQ)
	return max(length-1, 0), err
}
