package profiles

import (
	"cmp"
	"slices"
	"strconv"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/config"
)

// choiceOrEmpty is a choice whose field is empty by default. Files write the empty value as emptyName.
func choiceOrEmpty[T ~string](at func(*Profile) *T, emptyName T, choices ...T) value {
	return emptyByDefault(choice(at, append([]T{emptyName}, choices...)...), at, emptyName)
}

// modelSwitch is a switch whose field is empty while the model decides.
func modelSwitch(at func(*Profile) *emulator.Switch) value {
	return emptyByDefault(switchValue(at), at, emulator.Auto)
}

func emptyByDefault[T ~string](v value, at func(*Profile) *T, emptyName T) value {
	set := v.set
	v.get = func(p *Profile) string { return string(cmp.Or(*at(p), emptyName)) }
	v.set = func(p *Profile, text string) error {
		err := set(p, text)
		if err == nil && *at(p) == emptyName {
			*at(p) = ""
		}
		return err
	}
	return v
}

// negated is a boolean whose field holds the opposite, so that its default is the zero value.
func negated(at func(*Profile) *bool) value {
	format := func(off bool) string { return strconv.FormatBool(!off) }
	return field(KindBool, at, format, func(text string) (bool, error) {
		on, err := parseBool(text)
		return !on, err
	})
}

// onP200Only offers some of a key's choices only to the P200 family, the one that has SS2.
func onP200Only[T ~string](v value, choices ...T) value {
	all := v.choices
	v.choices = func(p *Profile) []string {
		if slices.Contains(p.model().Charsets, charset.Shifted) {
			return all(p)
		}
		return slices.DeleteFunc(slices.Clone(all(p)), func(name string) bool {
			return slices.Contains(choices, T(name)) && name != v.get(p)
		})
	}
	return v
}

// overridingModel is for a key whose default value, once written out, overrides
// what the model would do. A profile cannot tell that value from an absent key,
// so the choice is recorded by giving the key named rule the value ruleValue.
func overridingModel(v value, rule, ruleValue string) value {
	v.rule, v.ruleValue = rule, ruleValue
	return v
}

// digitsAsText keeps a file's bare number, such as 7801, from being read as one byte's number.
func digitsAsText(v value) value {
	v.digitsAreText = true
	return v
}

func memoryRowsValue() value {
	names := []string{"auto", "24", "72"}
	format := func(rows int) string {
		if rows == 0 {
			return names[0]
		}
		return strconv.Itoa(rows)
	}
	v := field(KindChoice, func(p *Profile) *int { return &p.Terminal.MemoryRows }, format, func(text string) (int, error) {
		name, err := config.Choose(text, names)
		if err != nil || name == names[0] {
			return 0, err
		}
		return strconv.Atoi(name)
	})
	v.choices = func(*Profile) []string { return names }
	return v
}

func fillCharacterValue() value {
	v := checked(func(p *Profile) *string { return &p.Terminal.FillCharacter }, oneCharacter)
	v.agrees = func(p *Profile) error { return p.checkText(p.Terminal.FillCharacter) }
	return v
}
