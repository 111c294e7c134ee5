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
	notices = append(notices, s.adviseOnUnspaced(metrics, settings.Tokenizer)...)
	notices = append(notices, s.traits.adviseOnTokenized(metrics, settings.Tokenizer)...)
	return append(notices, s.traits.adviseOnAccents(settings.Normalize)...)
}

func anyTokenizes(metrics []scoring.Metric) bool {
	return slices.ContainsFunc(metrics, func(m scoring.Metric) bool { return m.Tokenizes })
}

// adviseOnUnspaced warns of metrics that would take a whole sentence without spaces for one word.
func (s *Set) adviseOnUnspaced(metrics []scoring.Metric, tokenizer recipe.Tokenizer) []message.Message {
	language := s.traits.unspaced
	if language == nil {
		return nil
	}
	var advice []message.Message
	reference := s.lineup.References[0].Name
	findsWords := tokenizer == recipe.TokenizerCharacters || tokenizer == language.tokenizer
	if anyTokenizes(metrics) && !findsWords {
		advice = append(advice, message.Message{
			File: reference,
			Problem: fmt.Sprintf("the text is %s, which the tokenizer %s does not split into words",
				language.description, tokenizer),
			Remedy: fmt.Sprintf("Choose the tokenizer %s, or the metric chrF", language.tokenizer),
		})
	}
	for _, metric := range metrics {
		if metric.SplitsAtSpaces {
			advice = append(advice, message.Message{
				File:    reference,
				Problem: fmt.Sprintf("the text is %s, but %s splits at spaces only", language.description, metric.Label),
				Remedy:  "Put spaces between the words first, or choose the metric chrF",
			})
		}
	}
	return advice
}

// adviseOnTokenized warns of text that would be tokenized a second time.
func (t traits) adviseOnTokenized(metrics []scoring.Metric, tokenizer recipe.Tokenizer) []message.Message {
	harmless := tokenizer == recipe.TokenizerNone || tokenizer == recipe.TokenizerCharacters
	if len(t.tokenized) == 0 || !anyTokenizes(metrics) || harmless {
		return nil
	}
	return []message.Message{{
		File: message.JoinWords(evalfile.Names(t.tokenized), "and"),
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
