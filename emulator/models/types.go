package models

import (
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// Protocol is what carries a model's data over TCP.
type Protocol = term.Protocol

// The protocols.
const (
	TNVIP  Protocol = term.TNVIP  // RFC 1921
	TN5250 Protocol = term.TN5250 // RFC 1205
	Telnet Protocol = term.Telnet // RFC 854, in line mode
	RawTCP Protocol = term.RawTCP // a stream of bytes, for NETCRT
)

// These aliases let a program outside this module name the type of each field of
// a [Model]. Their own members are the contract between a session and its
// terminal, which grows with the product. Use package app to run a terminal.
type (
	// Family is what the models of one kind of terminal share.
	Family = term.Family
	// CharsetKind is a class of character sets that a model can use.
	CharsetKind = charset.Kind
	// Config is what a terminal is built from.
	Config = term.Config
	// Terminal is one emulated terminal.
	Terminal = term.Terminal
	// Line receives what a [Terminal] sends, prints and signals.
	Line = term.Line
	// Formatter lays out formatted print data.
	Formatter = term.Formatter
	// Paper receives the pages of a [Formatter].
	Paper = term.Paper
)
