package models

var otherModels []Model

// refusal explains why a model that exists elsewhere is not in the table.
func refusal(string) error { return nil }
