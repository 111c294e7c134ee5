package compare

import (
	"fmt"
	"slices"

	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/scoring"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// notices returns the notices on the files, and advice on resolved settings that do not suit them.
func (s *Set) notices(settings recipe.Comparison) []message.Message {
	var metrics []scoring.Metric
	for _, name := range settings.Metrics {
		metric, _ := scoring.Find(name)
		metrics = append(metrics, metric)
	}
	notices := slices.Clone(s.lineup.Notices)
	for _, f := range s.flaws {
		notices = append(notices, f.notice)
	}
	notices = append(notices, s.adviseOnUnspaced(metrics, settings.Tokenizer)...)
	notices = append(notices, s.traits.adviseOnTokenized(metrics, settings.Tokenizer)...)
	return message.Merge(append(notices, s.traits.adviseOnAccents(settings.Normalize)...))
}

func anyTokenizes(metrics []scoring.Metric) bool {
	return slices.ContainsFunc(metrics, func(m scoring.Metric) bool { return m.Tokenizes })
}

// adviseOnUnspaced warns of metrics that would take a whole sentence without spaces for one word.
func (s *Set) adviseOnUnspaced(metrics []scoring.Metric, tokenizer recipe.Tokenizer) []message.Message {
	var advice []message.Message
	for _, metric := range metrics {
		problem := s.traits.unspacedProblem(metric, tokenizer)
		if problem == "" {
			continue
		}
		remedy := "Put spaces between the words first, or choose the metric chrF"
		if metric.Tokenizes {
			remedy = fmt.Sprintf("Choose the tokenizer %s, or the metric chrF", s.traits.unspaced.tokenizer)
		}
		advice = append(advice, message.Message{File: s.lineup.References[0].Name, Problem: problem, Remedy: remedy})
	}
	return advice
}

// unspacedProblem says why a metric does not find the words of the text, or is "".
func (t traits) unspacedProblem(metric scoring.Metric, tokenizer recipe.Tokenizer) string {
	switch language := t.unspaced; {
	case language == nil || t.isSegmented:
		return ""
	case metric.Tokenizes && tokenizer != recipe.TokenizerCharacters && tokenizer != language.tokenizer:
		return fmt.Sprintf("the text is %s, which the tokenizer %s does not split into words",
			language.description, tokenizer)
	case metric.SplitsAtSpaces:
		return fmt.Sprintf("the text is %s, but %s splits at spaces only", language.description, metric.Label)
	}
	return ""
}

// adviseOnTokenized warns of text that would be tokenized a second time.
func (t traits) adviseOnTokenized(metrics []scoring.Metric, tokenizer recipe.Tokenizer) []message.Message {
	harmless := tokenizer == recipe.TokenizerNone || tokenizer == recipe.TokenizerCharacters
	if len(t.tokenized) == 0 || !anyTokenizes(metrics) || harmless {
		return nil
	}
	return []message.Message{{
		File: message.JoinSome(evalfile.Names(t.tokenized), "and"),
		Problem: "the text looks tokenized already (lines end in “ .”), " +
			"so its scores cannot be compared with published ones",
		Remedy: "Detokenize it; or, if all files were tokenized alike, choose the tokenizer none",
	}}
}

// adviseOnAccents warns of accents that look the same and do not match.
func (t traits) adviseOnAccents(normalize bool) []message.Message {
	if t.composed == nil || t.decomposed == nil || normalize {
		return nil
	}
	return []message.Message{{
		File: t.decomposed.file,
		Line: t.decomposed.line,
		Problem: fmt.Sprintf("accents are decomposed here but composed in %s, line %d, and the two forms do not match",
			t.composed.file, t.composed.line),
		Remedy: "Turn on the setting normalize to make them match",
	}}
}
