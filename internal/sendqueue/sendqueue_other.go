//go:build !linux && !darwin && !windows

package sendqueue

// sendQueueLength is not known here, so only a reset shows that bytes were lost.
func sendQueueLength(int) (int, error) { return 0, nil }
