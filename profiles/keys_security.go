package profiles

func securityKeys() []Key {
	return []Key{
		key("tls", "Encrypt with TLS", "The server's certificate is verified, and plain text is never used instead.",
			boolean(func(p *Profile) *bool { return &p.TLS })),
		key("ca_file", "CA file", "The authorities to trust in place of the system's, as a PEM file.",
			needingTLS(path(KindFile, func(p *Profile) *string { return &p.CAFile }))),
		key("client_cert", "Client certificate", "A PEM file, for a server that asks who you are.",
			needingTLS(path(KindFile, func(p *Profile) *string { return &p.ClientCert }))),
		key("client_key", "Client key", "A PEM file. Leave empty if the key is in the certificate's file.", clientKeyValue()),
		key("pin", "Pinned certificate", "The SHA-256 fingerprint of the only certificate to trust.",
			needingTLS(checked(func(p *Profile) *string { return &p.Pin }, fingerprint))),
	}
}
