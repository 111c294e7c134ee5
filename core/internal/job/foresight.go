package job

import (
	"errors"

	"phraselab/core/internal/align"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
)

// Limits are checked as the work goes, which can be after minutes of it. Under Limits.Foresee,
// these refuse at the start what will be well past one.

// wellPast is by how much a guess must exceed a limit, since guesses are rough.
const wellPast = 1.3

// foreseeEntries goes by how many entries the part of a table that was read has.
func (l *Lines) foreseeEntries(env *Env, soFar int) error {
	const leastShare = 0.02 // and the start of a sorted table is not like the rest
	if !env.Limits.Foresee || l.expected > 0 {
		return nil
	}
	share := l.File.ShareRead()
	limit := env.Limits.Entries
	if share < leastShare || float64(soFar)/share <= wellPast*float64(limit) {
		return nil
	}
	problem := "by its start, the table has more than " + message.Commas(limit) + " entries"
	return message.Message{File: l.File.Name(), Problem: problem, Remedy: env.Limits.Remedy}
}

// ForeseeTable aligns a sample of the corpus, and tries whether its table can be extracted in its
// share of the memory.
func (d *Dataset) ForeseeTable(env *Env) error {
	const sampleSize, leastStride = 1000, 5
	c, err := d.Corpus(env)
	if err != nil {
		return err
	}
	stride := c.Len() / sampleSize
	if !env.Limits.Foresee || stride < leastStride { // a small corpus is soon aligned whole
		return nil
	}
	if err := env.Begin("Estimating the size of the table"); err != nil {
		return err
	}
	var others []int
	for sentence := range c.Len() {
		if sentence%stride != 0 {
			others = append(others, sentence)
		}
	}
	sample := c.Without(others)
	quiet := parallel.Silent(env.Ctx)
	links, err := align.Align(sample, d.settings.Recipe.Align, env.Threads, quiet)
	if err != nil {
		return err
	}
	memory := int64(wellPast * float64(env.Limits.Extraction) / float64(stride))
	room := extract.Room{Threads: env.Threads, Memory: memory} // with no disk, and so nothing to close
	_, err = extract.Build(sample, links, d.settings.Recipe.Extract, room, quiet)
	if !errors.As(err, new(extract.TooLargeError)) {
		return env.Ctx.Err() // any other fault may be the sample's alone
	}
	return message.Message{
		File: c.Source.Name + " and " + c.Target.Name,
		Problem: "building a table of these " + message.Commas(c.Len()) + " sentence pairs would take more than " +
			message.Size(env.Limits.Extraction) + " of memory",
		Remedy: env.Limits.Remedy,
	}
}
