package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	"vipterm/printer"
)

// printPlan is the size of the soak of raw printers.
type printPlan struct {
	jobs int // for each station
	// longStall, unless 0, is the length of one station's first stall. Another
	// station then also waits out a printer that never hangs up.
	longStall time.Duration
}

// printTally counts what happened, and what must not.
type printTally struct {
	jobs, bytes, pauses, overflows, earlyHangUps int

	falseDone, falseFailure, cutInTwo int
}

func (t *printTally) add(other printTally) {
	t.jobs += other.jobs
	t.bytes += other.bytes
	t.pauses += other.pauses
	t.overflows += other.overflows
	t.earlyHangUps += other.earlyHangUps
	t.falseDone += other.falseDone
	t.falseFailure += other.falseFailure
	t.cutInTwo += other.cutInTwo
}

// soakPrinters compares each job's state with the bytes that its printer received.
func soakPrinters(ctx context.Context, dir string, plan printPlan, seed uint64) (report string, err error) {
	began := time.Now()
	tallies, failures := make([]printTally, desks), make([]error, desks)
	var stations sync.WaitGroup
	for i := range desks {
		stations.Go(func() {
			s, err := openStation(ctx, filepath.Join(dir, "station"+strconv.Itoa(i)), rand.New(rand.NewPCG(seed, uint64(i))))
			if err == nil {
				defer s.close()
				err = s.work(ctx, i, plan)
				tallies[i] = s.tally
			}
			failures[i] = err
		})
	}
	stations.Wait()
	var t printTally
	for _, tally := range tallies {
		t.add(tally)
	}
	report = fmt.Sprintf("%d jobs of %.1f MiB to raw ports in %v, through %d pauses, %d page overflows and %d early hang-ups\n"+
		"done without every byte: %d; failed with every byte: %d; cut in two: %d\n",
		t.jobs, float64(t.bytes)/(1<<20), time.Since(began).Round(time.Second), t.pauses, t.overflows, t.earlyHangUps,
		t.falseDone, t.falseFailure, t.cutInTwo)
	switch err := errors.Join(failures...); {
	case err != nil:
		return report, err
	case t.falseDone+t.falseFailure+t.cutInTwo > 0:
		return report, errors.New("a job's state was not the truth")
	default:
		return report, nil
	}
}

// work prints the station's jobs. The last goes to a printer that never hangs up, and the station exits meanwhile.
func (s *station) work(ctx context.Context, index int, plan printPlan) error {
	for number := range plan.jobs {
		habit, delay := habit((index+number)%int(neverHangsUp)), time.Duration(s.random.Int64N(int64(2*idleTime)))
		messages, last := 1+s.random.IntN(maxMessages), number == plan.jobs-1
		switch first := number == 0 && plan.longStall > 0; {
		case first && index == 0:
			habit = stalls
			delay = plan.longStall
			messages = maxMessages
		case first && index == 1, last:
			habit = neverHangsUp
		}
		if last { // One message cannot become two jobs, of which exit would postpone the second.
			messages = 1
		}
		s.printer.set(habit, delay)
		sent, err := s.sendJob(ctx, number, messages)
		if err != nil {
			return err
		}
		if last {
			s.session.Close()
		}
		if err := s.check(ctx, sent); err != nil {
			return err
		}
	}
	return nil
}

// delivery is how a job of the spool ended, and what the printer got of it.
type delivery struct {
	job      printer.Job
	received []byte
}

// check waits for what the host sent as one job, retries what failed, and compares the bytes.
func (s *station) check(ctx context.Context, sent []byte) error {
	deliveries, err := s.awaitDeliveries(ctx)
	if err != nil {
		return err
	}
	s.tally.jobs++
	s.tally.bytes += len(sent)
	if len(deliveries) > 1 && !s.wasSilent {
		s.tally.cutInTwo++
	}
	hungUpEarly := habit(s.printer.habit.Load()) == hangsUpEarly
	s.printer.set(takesAll, 0)
	var printed []byte
	for _, d := range deliveries {
		switch {
		case d.job.State == printer.Done:
		case !hungUpEarly:
			s.tally.falseFailure++
		default:
			s.tally.earlyHangUps++
			if _, err := s.spool.Retry(d.job.ID); err != nil {
				return err
			}
			d.received = <-s.printer.received
		}
		printed = append(printed, d.received...)
	}
	if !bytes.Equal(printed, sent) {
		s.tally.falseDone++
	}
	return nil
}

// awaitDeliveries returns one delivery for each job that the spool has gained.
func (s *station) awaitDeliveries(ctx context.Context) ([]delivery, error) {
	jobs, err := s.spool.Jobs()
	if err != nil {
		return nil, err
	}
	deliveries := make([]delivery, len(jobs)-s.spooled)
	s.spooled = len(jobs)
	for i := range deliveries {
		select {
		case deliveries[i].job = <-s.ended:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		select {
		case deliveries[i].received = <-s.printer.received:
		case <-ctx.Done():
			return nil, fmt.Errorf("the printer never saw a job that is %s: %w", deliveries[i].job.State, ctx.Err())
		}
	}
	return deliveries, nil
}
