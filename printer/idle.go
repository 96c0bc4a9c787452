package printer

import "time"

// resendFactor stretches the idle time after a refused message. The host is then
// silent because it was refused, and may send the message again when there is room.
const resendFactor = 10

// Hold tells the device whether its caller is making the host wait, as by a pause.
// Such time is not silence, so it ends no job. The idle time starts afresh when
// the hold ends.
func (d *Device) Hold(held bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if held != d.held {
		d.held = held
		d.restartIdleTimer()
	}
}

// restartIdleTimer runs the timer if a job is open and it is the host's turn to send.
func (d *Device) restartIdleTimer() {
	d.stopIdleTimer()
	wait := d.config.Settings.IdleTime
	if d.host == nil || d.host.journal.Dirty() || d.held || wait <= 0 {
		return
	}
	if d.refused {
		wait *= resendFactor
	}
	var timer *time.Timer
	timer = time.AfterFunc(wait, func() {
		d.mu.Lock()
		defer d.mu.Unlock()
		if d.idle == timer { // Otherwise data came while this function waited for the lock.
			d.end(&d.host)
		}
	})
	d.idle = timer
}

func (d *Device) stopIdleTimer() {
	if d.idle != nil {
		d.idle.Stop()
		d.idle = nil
	}
}
