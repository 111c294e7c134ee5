package session

import (
	"context"

	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// A division tells one experiment on a dataset from another: the revision of its
// test files, or else the sentences that are held out.
type division struct{ revision, holdOut, seed int }

// Experiment returns a dataset divided as a request says.
func (all *Sessions) Experiment(c *call.Call, r protocol.Experiment) (*job.Experiment, error) {
	s, err := all.Open(c, r.Dataset)
	if err != nil {
		return nil, err
	}
	if err := r.Check(); err != nil {
		return nil, err
	}
	key := division{revision: r.Revision}
	if r.HoldOut > 0 {
		key = division{holdOut: r.HoldOut, seed: r.Seed}
	}
	return s.experiment.Get(key, func() (*job.Experiment, error) {
		test, err := all.testData(c, r)
		if err != nil {
			return nil, err
		}
		x, err := s.Dataset.NewExperiment(c.Env(), test)
		if err != nil {
			return nil, err
		}
		cache := all.library.LastingCache(s.store, s.Record.ID)
		if r.HoldOut > 0 && hasUnusedAligner(&s.Record) {
			cache = prefixedCache{cache: cache, prefix: "usual-aligner-"}
		}
		return x, x.CachePoints(c.Env(), cache)
	})
}

// hasUnusedAligner reports whether a record has settings for the aligner that newDataset
// sets aside. A store may have points of a hold-out that were made with those settings,
// and they must not be shown in one sweep with points of another table.
func hasUnusedAligner(d *protocol.Dataset) bool {
	isGiven := func(role protocol.Role) bool { return protocol.HasRole(d.Files, role) && !d.File(role).Made }
	return isGiven(protocol.TableRole) && !isGiven(protocol.AlignmentRole) && d.Recipe.Align != recipe.DefaultAlignment()
}

// A prefixedCache keeps its results apart from the others in a cache.
type prefixedCache struct {
	cache  job.Cache
	prefix string
}

func (p prefixedCache) Load(ctx context.Context, name string) ([]byte, bool) {
	return p.cache.Load(ctx, p.prefix+name)
}

func (p prefixedCache) Store(ctx context.Context, name string, data []byte) error {
	return p.cache.Store(ctx, p.prefix+name, data)
}

func (all *Sessions) testData(c *call.Call, r protocol.Experiment) (job.TestData, error) {
	if r.HoldOut > 0 {
		return job.TestData{HoldOut: r.HoldOut, Seed: uint64(r.Seed)}, nil
	}
	record, store, err := all.library.Find(c.Ctx, r.Dataset) // the test set may be newer than the session
	if err != nil {
		return job.TestData{}, err
	}
	if !record.HasTestSet() {
		return job.TestData{}, message.Message{
			Problem: "This dataset has no test set",
			Remedy:  "Supply one, or hold sentences out",
		}
	}
	files, err := fetchFiles(c.Ctx, &record, store)
	if err != nil {
		return job.TestData{}, err
	}
	return job.TestData{
		Source:     files[protocol.TestSourceRole],
		References: []job.File{files[protocol.TestReferenceRole]},
	}, nil
}
