package telnet

// The codes within a NEW-ENVIRON subnegotiation (RFC 1572, 1).
const (
	environVariable     = 0
	environValue        = 1
	environEscape       = 2
	environUserVariable = 3
)

// Variable is a user variable of NEW-ENVIRON.
type Variable struct{ Name, Value string }

// requestedNames returns the names in the data of a SEND. An empty name asks
// for all the variables of its kind.
func requestedNames(request []byte) []string {
	var names []string
	for i := 0; i < len(request); i++ {
		b := request[i]
		if b == environVariable || b == environUserVariable {
			names = append(names, "")
			continue
		}
		if b == environEscape && i+1 < len(request) {
			i++
		}
		if len(names) > 0 {
			names[len(names)-1] += string(request[i : i+1])
		}
	}
	return names
}

// appendVariables appends the data of an IS.
func appendVariables(data []byte, variables []Variable) []byte {
	for _, v := range variables {
		data = appendEscaped(append(data, environUserVariable), v.Name)
		data = appendEscaped(append(data, environValue), v.Value)
	}
	return data
}

func appendEscaped(data []byte, text string) []byte {
	for _, b := range []byte(text) {
		if b <= environUserVariable {
			data = append(data, environEscape)
		}
		data = append(data, b)
	}
	return data
}
