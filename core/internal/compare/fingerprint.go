package compare

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"strings"

	"phraselab/core/internal/evalfile"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// takeFingerprint hashes the content and the order of the files, but not their
// names. Published signatures hold fingerprints, so the method must not change.
func (s *Set) takeFingerprint(ctx context.Context) (string, error) {
	groups := [][]*evalfile.File{s.lineup.References}
	for _, system := range s.lineup.Systems {
		groups = append(groups, system.Runs)
	}
	hash := fnv.New32a()
	for _, files := range groups {
		fmt.Fprintln(hash, len(files))
		for _, f := range files {
			fmt.Fprintln(hash, s.hashFile(f))
			if ctx.Err() != nil {
				return "", ctx.Err()
			}
		}
	}
	return fmt.Sprintf("%08x", hash.Sum32()), nil
}

// hashFile returns a polynomial hash of the segments that count: each step
// multiplies by a prime and adds a segment, so their order matters.
func (s *Set) hashFile(f *evalfile.File) uint64 {
	const prime = 1_000_003
	var hash uint64
	if s.Kind() == recipe.ScoreInput {
		for _, score := range s.scores(f) {
			hash = hash*prime + math.Float64bits(score)>>1
		}
		return hash
	}
	var buffer []byte
	for _, segment := range s.texts(f) {
		buffer = append(buffer[:0], strings.TrimSpace(segment)...)
		hash = hash*prime + hashing.Bytes(buffer)
	}
	return hash
}

func (s *Set) documentsFingerprint() string { return fingerprintOf(s.documents) }

// fingerprintOf hashes a list, and is "" for an empty one.
func fingerprintOf[List ~[]T, T any](list List) string {
	if len(list) == 0 {
		return ""
	}
	hash := fnv.New32a()
	fmt.Fprint(hash, list)
	return fmt.Sprintf("%08x", hash.Sum32())
}
