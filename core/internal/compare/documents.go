package compare

import (
	"context"
	"fmt"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/resample"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// groupBy returns the segments that share a name, in the order in which the names appear. It
// returns nil unless every segment has one.
func groupBy(segments []evalfile.About, nameOf func(evalfile.About) string) resample.Units {
	var groups resample.Units
	indexOf := map[string]int{}
	for i, about := range segments {
		name := nameOf(about)
		if name == "" {
			return nil
		}
		if _, known := indexOf[name]; !known {
			indexOf[name] = len(groups)
			groups = append(groups, nil)
		}
		groups[indexOf[name]] = append(groups[indexOf[name]], i)
	}
	return groups
}

// findGroups finds the documents and the domains. A single one is as good as none.
func (s *Set) findGroups() {
	documents := groupBy(s.lineup.About, func(about evalfile.About) string {
		if about.Document == "" {
			return ""
		}
		return about.Domain + "\n" + about.Document // two domains may each have a document 1
	})
	if len(documents) > 1 {
		s.documents = documents
	}
	if domains := groupBy(s.lineup.About, func(about evalfile.About) string { return about.Domain }); len(domains) > 1 {
		s.domains = domains
	}
	isNamed := func(about evalfile.About) bool { return about.Document != "" }
	if documents == nil && slices.ContainsFunc(s.lineup.About, isNamed) {
		s.note(message.Message{
			Problem: "only some segments name their document, so there is no test by document",
			Remedy:  "Give each segment its document",
		})
	}
}

// Documents returns the number of documents, or 0 if they are not known.
func (s *Set) Documents() int { return len(s.documents) }

// Domains returns the number of domains, or 0 if they are not known.
func (s *Set) Domains() int { return len(s.domains) }

// mostDomains keeps a breakdown readable.
const mostDomains = 50

// checkGroups refuses settings that need documents or domains, if the files name none.
func (s *Set) checkGroups(settings recipe.Comparison) error {
	switch {
	case settings.Unit == recipe.DocumentUnit && s.documents == nil:
		return message.Message{
			Problem: "a test by document needs at least two documents, and the files do not name them",
			Remedy:  "Add a file with each segment’s document (--documents)",
		}
	case settings.ByDomain && s.domains == nil:
		return message.Message{
			Problem: "a breakdown needs at least two domains, and the files do not name them",
			Remedy:  "Add a file with each segment’s domain and document (--documents)",
		}
	case settings.ByDomain && len(s.domains) > mostDomains:
		return message.Message{
			Problem: fmt.Sprintf("there are %d domains, and at most %d can be shown", len(s.domains), mostDomains),
			Remedy:  "Check that the domain comes before the document",
		}
	}
	return nil
}

// inUnits returns the systems' rows as a test by some unit takes them.
func (s *Set) inUnits(unit recipe.Unit, systems []resample.System) []resample.System {
	if unit == recipe.SegmentUnit {
		return systems
	}
	return sumAll(s.documents, systems)
}

func sumAll(units resample.Units, systems []resample.System) []resample.System {
	summed := make([]resample.System, len(systems))
	for i, system := range systems {
		summed[i] = units.Sum(system)
	}
	return summed
}

// checksDocuments reports whether a test by segment is also to be run by document.
func (s *Set) checksDocuments(settings recipe.Comparison) bool {
	return settings.Unit == recipe.SegmentUnit && s.documents != nil && len(s.documents) < s.Len()
}

// addDocumentTests runs a family of tests again by document, and notes the outcomes in it.
func (s *Set) addDocumentTests(ctx context.Context, a analysis, family []report.PairTest, run batch.Runner) error {
	a.systems = sumAll(s.documents, a.systems)
	byDocument, err := a.run(ctx, run)
	if err != nil {
		return err
	}
	correct(byDocument.Comparisons, a.settings)
	for i, test := range byDocument.Comparisons {
		family[i].Documents = &report.FurtherTest{P: test.P, Corrected: test.Corrected, Significant: test.Significant}
	}
	return nil
}

// compareDomains runs an analysis on each domain. The tests of all domains form one family, since
// each is one more chance of a false finding.
func (s *Set) compareDomains(
	ctx context.Context, whole analysis, scores []report.SystemScore, run batch.Runner,
) ([]report.DomainResult, error) {
	var results []report.DomainResult
	var family []report.PairTest
	var sizes []int
	for d, segments := range s.domains {
		units := resample.Units{segments}.Segments()
		domain := s.lineup.About[segments[0]].Domain
		if whole.settings.Unit == recipe.DocumentUnit {
			isElsewhere := func(document []int) bool { return s.lineup.About[document[0]].Domain != domain }
			units = slices.DeleteFunc(slices.Clone(s.documents), isElsewhere)
		}
		part := whole
		part.systems = sumAll(units, whole.systems)
		result, err := part.run(ctx, run.Part(d, len(s.domains)))
		if err != nil {
			return nil, err
		}
		for i := range result.Scores {
			result.Scores[i].Caveat = scores[i].Caveat
		}
		results = append(results, report.DomainResult{
			Domain: domain, Segments: len(segments), Scores: result.Scores, Comparisons: result.Comparisons,
		})
		family = append(family, result.Comparisons...)
		sizes = append(sizes, len(units))
	}

	settings := whole.settings
	if settings.Test.IsSimultaneous() {
		// The test covers the pairs of one domain, so only the number of domains is left to allow for.
		correctWith(family, settings.Alpha, func(ps []float64) []float64 { return timesAtMostOne(ps, len(results)) })
		requireRuns(family, settings.Alpha, recipe.HolmCorrection)
	} else {
		correct(family, settings)
	}
	for d := range results {
		family = family[copy(results[d].Comparisons, family):]
	}
	for d, result := range results {
		addCaveats(report.MetricResult{Scores: result.Scores, Comparisons: result.Comparisons}, whole.settings, sizes[d])
	}
	return results, nil
}

func timesAtMostOne(ps []float64, factor int) []float64 {
	multiplied := make([]float64, len(ps))
	for i, p := range ps {
		multiplied[i] = min(1, p*float64(factor))
	}
	return multiplied
}
