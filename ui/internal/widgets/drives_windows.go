package widgets

import "golang.org/x/sys/windows"

// drives returns the root of each drive letter in use, such as C:\. It reads no
// disk, so an absent network drive causes no wait.
func drives() []string {
	letters, _ := windows.GetLogicalDrives() // After a failure there are none.
	var roots []string
	for i := range 26 {
		if letters&(1<<i) != 0 {
			roots = append(roots, string(rune('A'+i))+`:\`)
		}
	}
	return roots
}
