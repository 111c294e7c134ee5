package cli

import (
	"errors"
	"fmt"
	"strings"

	"phraselab/core/internal/align"
	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/internal/message"
)

// flagsForSettings puts flags into the core's remedies, which speak of settings.
var flagsForSettings = strings.NewReplacer(
	"Set quotes to “no”", "Add --corpus-quotes no",
	"set quotes to “no”", "add --corpus-quotes no",
	"Set quotes to “yes”", "Add --corpus-quotes yes",
	"Set the sides", "Use --sides",
	"Choose the sides", "Choose with --sides",
	"set the format", "add --corpus-format",
	job.Untokenized.Remedy, "Add --tokenize --lowercase for a better result",
)

func withFlags(m message.Message) message.Message {
	m.Remedy = flagsForSettings.Replace(m.Remedy)
	return m
}

// advise adds the flag that would mend a run, or let it go on despite an error.
func advise(err error) error {
	switch {
	case errors.As(err, new(scan.BadLineError)), errors.As(err, new(align.BadLineError)):
		return fmt.Errorf("%w\nTo go on without such lines, add --skip-bad-lines", err)
	case errors.As(err, new(job.StructureError)):
		return fmt.Errorf("%w\nTo read each line as a sentence all the same, add --as-text", err)
	case errors.As(err, new(scan.MismatchError)):
		return fmt.Errorf("%w\nTo go on all the same, add --allow-missing", err)
	}
	if m, ok := errors.AsType[message.Message](err); ok && withFlags(m) != m {
		return withFlags(m)
	}
	return err
}
