package profiles

import (
	"vipterm/emulator"
)

func functionKeys() []Key {
	var keys []Key
	for _, action := range emulator.Actions() {
		if action.Function() == 0 {
			continue
		}
		for _, k := range []Key{
			key("fc1", "FC1", "The first function code: one character.",
				functionCode(action, func(k *emulator.KeyProgram) *byte { return &k.FC1 })),
			key("fc2", "FC2", "The second function code: one character.",
				functionCode(action, func(k *emulator.KeyProgram) *byte { return &k.FC2 })),
			key("text", "Text", "Text that the key sends.", functionText(action)),
			key("screen", "Send the screen", "Also send what Transmit would.", functionScreen(action)),
			key("type", "Type the text", "Enter the text as typing, instead of sending it.", functionTyped(action)),
		} {
			k.Name, k.FunctionKey = "keys."+string(action)+"."+k.Name, action
			keys = append(keys, k)
		}
	}
	return keys
}
