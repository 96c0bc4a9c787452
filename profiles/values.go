package profiles

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"vipterm/emulator"
	"vipterm/internal/config"
	"vipterm/internal/phrase"
)

// field binds a field to the two functions that turn it into text and back.
func field[T any](kind Kind, at func(*Profile) *T, format func(T) string, parse func(string) (T, error)) value {
	return value{
		kind: kind,
		get:  func(p *Profile) string { return format(*at(p)) },
		set: func(p *Profile, text string) error {
			parsed, err := parse(text)
			if err == nil {
				*at(p) = parsed
			}
			return err
		},
	}
}

func asText[T ~string](text T) string { return string(text) }

func checked(at func(*Profile) *string, parse func(string) (string, error)) value {
	return field(KindText, at, asText, parse)
}

func choice[T ~string](at func(*Profile) *T, choices ...T) value {
	names := make([]string, len(choices))
	for i, c := range choices {
		names[i] = string(c)
	}
	v := field(KindChoice, at, asText, func(text string) (T, error) {
		name, err := config.Choose(text, names)
		return T(name), err
	})
	v.choices = func(*Profile) []string { return names }
	return v
}

func boolean(at func(*Profile) *bool) value {
	return field(KindBool, at, strconv.FormatBool, parseBool)
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, phrase.Errorf("%q is neither true nor false", text)
}

func switchValue(at func(*Profile) *emulator.Switch) value {
	v := choice(at, emulator.Auto, emulator.On, emulator.Off)
	choose := v.set
	v.set = func(p *Profile, text string) error {
		if on, err := parseBool(text); err == nil {
			text = strconv.FormatBool(on)
		}
		return choose(p, text)
	}
	return v
}

func number(at func(*Profile) *int, least, most int) value {
	return field(KindNumber, at, strconv.Itoa, func(text string) (int, error) { return parseNumber(text, least, most) })
}

// parseNumber reads TOML's integers, except that leading zeros do not make octal.
func parseNumber(text string, least, most int) (int, error) {
	n, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 32)
	if err != nil {
		n, err = strconv.ParseInt(text, 0, 32)
	}
	if err != nil || int(n) < least || int(n) > most {
		return 0, phrase.Errorf("%q is not a number from %d to %d", text, least, most)
	}
	return int(n), nil
}

func mask(at func(*Profile) *byte) value {
	format := func(b byte) string { return "0x" + hexByte(b) }
	return field(KindNumber, at, format, func(text string) (byte, error) {
		n, err := parseNumber(text, 0, 255)
		return byte(n), err
	})
}

const (
	day     = 24 * time.Hour
	longest = 3650 * day
)

var secondsOrDays = regexp.MustCompile(`^(\d{1,9}(?:\.\d+)?)(d?)$`)

func duration(at func(*Profile) *time.Duration, least time.Duration) value {
	return field(KindDuration, at, formatDuration, func(text string) (time.Duration, error) {
		d, ok := parseDuration(strings.ToLower(strings.ReplaceAll(text, " ", "")))
		switch {
		case !ok || d < 0 || d > longest:
			return 0, phrase.Errorf("%q is not a time such as 500ms, 10s, 5m, 12h or 7d", text)
		case d < least:
			return 0, phrase.Errorf("the time must be longer than %s", text)
		}
		return d, nil
	})
}

func parseDuration(text string) (time.Duration, bool) {
	match := secondsOrDays.FindStringSubmatch(text)
	switch {
	case match == nil:
	case match[2] == "":
		text += "s"
	default:
		hours, err := time.ParseDuration(match[1] + "h")
		return 24 * hours, err == nil && hours <= longest
	}
	d, err := time.ParseDuration(text)
	return d, err == nil
}

func formatDuration(d time.Duration) string {
	switch {
	case d == 0:
		return "0"
	case d%day == 0:
		return strconv.Itoa(int(d/day)) + "d"
	case d%time.Hour == 0:
		return strconv.Itoa(int(d/time.Hour)) + "h"
	case d%time.Minute == 0:
		return strconv.Itoa(int(d/time.Minute)) + "m"
	}
	return d.String()
}
