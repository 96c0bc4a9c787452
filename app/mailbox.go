package app

import (
	"slices"
	"sync"
)

// mailboxesInUse counts this process's connections by address and mailbox, so
// that a second tab need not be refused before it tries the next name.
var mailboxesInUse = struct {
	sync.Mutex
	count map[string]int
}{count: map[string]int{}}

// claimMailbox picks the first candidate that is free here, or else the first.
func claimMailbox(address string, candidates []string) (mailbox string, others []string, release func()) {
	if len(candidates) == 0 {
		return "", nil, func() {}
	}
	inUse := &mailboxesInUse
	inUse.Lock()
	defer inUse.Unlock()
	i := max(0, slices.IndexFunc(candidates, func(name string) bool { return inUse.count[name+"@"+address] == 0 }))
	key := candidates[i] + "@" + address
	inUse.count[key]++
	return candidates[i], slices.Delete(slices.Clone(candidates), i, i+1), sync.OnceFunc(func() {
		inUse.Lock()
		defer inUse.Unlock()
		inUse.count[key]--
		if inUse.count[key] == 0 {
			delete(inUse.count, key)
		}
	})
}
