package profiles

import "testing"

func TestAtSignIsLegalOnlyInADeviceName(t *testing.T) {
	display := withHost(t, "mailbox=dsp@1", "model=IBM-3179-2")
	if err := display.Validate(); err != nil || display.Mailboxes[0] != "DSP@1" {
		t.Errorf("got %q, %v", display.Mailboxes, err)
	}
	display.Model = "VIP7804"
	wantError(t, display.Validate(), "without @")
}
