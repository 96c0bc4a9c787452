package record

import (
	"slices"
	"strings"

	"vipterm/internal/capture/follow"
	"vipterm/internal/capture/wire"
	"vipterm/internal/trace"
)

const (
	maxSecrets = 256
	// A shorter secret would be found in so much other text that masking it would gut the trace.
	shortestSecret = 3
	longestSecret  = 256
)

// secrets are the texts that have been masked, which a host may quote back. The newest is last.
type secrets []trace.Bytes

func (s *secrets) add(secret trace.Bytes) {
	if len(secret) < shortestSecret || slices.Contains(secret, trace.Masked) {
		return
	}
	secret = slices.Clone(secret[:min(len(secret), longestSecret)])
	*s = append(slices.DeleteFunc(*s, func(known trace.Bytes) bool { return slices.Equal(known, secret) }), secret)
	*s = (*s)[max(0, len(*s)-maxSecrets):]
}

// maskIn masks each secret in data, except where classes, which may be nil, show it to be part of a command.
func (s secrets) maskIn(data trace.Bytes, classes []follow.Class) {
	if len(s) == 0 {
		return
	}
	text := string(data.Fill(0))
	for _, secret := range s {
		wanted := string(secret.Fill())
		for from := 0; ; from++ {
			at := strings.Index(text[from:], wanted)
			if at < 0 {
				break
			}
			from += at
			if to := from + len(wanted); classes == nil || !slices.Contains(classes[from:to], follow.Command) {
				mask(data[from:to])
			}
		}
	}
}

func mask(data trace.Bytes) {
	for i := range data {
		data[i] = trace.Masked
	}
}

// maskSecret masks all of data, and remembers each of its words.
func (r *Recorder) maskSecret(data trace.Bytes) {
	space, _ := r.follower.Charset.Encode(' ')
	start := 0
	for i := range len(data) + 1 {
		if i == len(data) || follow.IsDelimiter(data[i]) || data[i] == uint16(space) {
			r.secrets.add(data[start:i])
			start = i + 1
		}
	}
	mask(data)
}

// maskText is maskSecret for all but the delimiters, which tell nothing of a password and are needed to fit a profile.
func (r *Recorder) maskText(data trace.Bytes) {
	for len(data) > 0 {
		n := slices.IndexFunc(data, follow.IsDelimiter)
		if n < 0 {
			n = len(data)
		}
		r.maskSecret(data[:n])
		data = data[min(n+1, len(data)):]
	}
}

// managerArguments returns where the first word of a $*$ line ends, with the byte
// that ends it. It returns the length of text if there is no such line.
func managerArguments(text trace.Bytes) int {
	_, after, found := strings.Cut(string(text.Fill(0)), follow.ManagerPrefix)
	if !found {
		return len(text)
	}
	const longestCommand = 3 // DIS and BRK are the longest, so more letters are an argument without a space before it.
	word := len(after) - len(strings.TrimLeft(after, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"))
	return min(len(text)-len(after)+min(word, longestCommand)+1, len(text))
}

// maskEnvironment masks the passwords that a terminal offers as it negotiates (RFC 4777, 5).
func maskEnvironment(unit wire.Unit) {
	for _, variable := range unit.Variables() {
		if name := strings.ToUpper(variable.Name); strings.Contains(name, "PW") || strings.Contains(name, "PASS") {
			mask(variable.Value)
		}
	}
}
