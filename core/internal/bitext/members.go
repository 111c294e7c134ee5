package bitext

import (
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// membersFormat is a zip archive with a text file for each language. OPUS hands out its corpora
// so, and calls that the Moses format:
//
//	Books.en-fr.en   Books.en-fr.fr   Books.en-fr.xml   LICENSE   README
var membersFormat = format{
	name:       "zip",
	label:      "zip",
	columnWord: "file",
	recognise:  func(start *opening) bool { return len(start.members) > 1 },
	plan:       planMembers,
}

// stem returns "Books.en-fr" of "Books.en-fr.en", and language the rest.
func (m member) stem() string     { return strings.TrimSuffix(m.plainName(), path.Ext(m.plainName())) }
func (m member) language() string { return strings.TrimPrefix(path.Ext(m.plainName()), ".") }

func (m member) plainName() string { return text.PlainName(m.file.Name) }

func planMembers(start *opening) *plan {
	members := start.members[:min(len(start.members), maxColumns)]
	if len(members) < 2 {
		return failedPlan(start.isNot("a zip archive with a file for each side"))
	}
	p := &plan{named: start.namedSides()}
	for _, m := range members {
		column := report.CorpusColumn{ID: m.file.Name, Label: message.Shorten(m.file.Name, 2*maxLabelLength)}
		p.layout.Columns = append(p.layout.Columns, column)
	}
	ranked := likeliestMembers(members)
	p.favourites = [2][]int{ranked, ranked}
	p.find = func(word string) int {
		byLanguage := slices.IndexFunc(ranked, func(i int) bool { return strings.EqualFold(members[i].language(), word) })
		if byLanguage >= 0 {
			return ranked[byLanguage]
		}
		return slices.IndexFunc(members, func(m member) bool {
			return m.file.Name == word || path.Base(m.file.Name) == word
		})
	}
	p.scan = func(in *input, sides [2]int, emit func(pair) error) error {
		for i := range members {
			if !slices.Contains(sides[:], i) {
				in.note(unusedMember, 0)
			}
		}
		return scanMembers(in, [2]member{members[sides[corpus.Source]], members[sides[corpus.Target]]}, emit)
	}
	return p
}

// likeliestMembers returns the largest group of files that differ only in their endings, such as
// train.en and train.fr beside test.en and test.fr. In Books.en-fr.fr, the name gives their order.
func likeliestMembers(members []member) []int {
	if len(members) == 2 && members[0].stem() != members[1].stem() {
		return []int{0, 1}
	}
	var best []int
	var bestSize uint64
	for _, m := range members {
		var group []int
		for i, other := range members {
			if other.stem() == m.stem() {
				group = append(group, i)
			}
		}
		if len(group) > 1 && (best == nil || m.file.UncompressedSize64 > bestSize) {
			best = group
			bestSize = m.file.UncompressedSize64
		}
	}
	if len(best) == 2 {
		first, second := members[best[0]], members[best[1]]
		if strings.HasSuffix(first.stem(), second.language()+"-"+first.language()) || second.language() == "src" {
			slices.Reverse(best)
		}
	}
	return best
}

var unusedMember = remark{
	about:  noun{one: "other file", many: "other files"},
	what:   "in the archive left unused",
	remedy: "Set the sides to choose others",
}

// checkProse refuses a member that cannot be a side.
func (m member) checkProse() error {
	r, err := m.open()
	if err != nil {
		return err
	}
	first, err := r.First()
	if err != nil {
		return err
	}
	if found := FindStructure(m.file.Name, first); found != nil {
		refusal := found.Refusal(r.Name())
		refusal.Remedy = "Unpack the archive, and use the file that you need"
		return refusal
	}
	return nil
}

// scanMembers pairs the lines of two files.
func scanMembers(in *input, members [2]member, emit func(pair) error) error {
	var readers [2]*text.Reader
	var sides [2]*input
	for side, m := range members {
		r, err := m.open()
		if err != nil {
			return err
		}
		readers[side] = r
		sides[side] = wholeInput(m.ctx, text.Block{}, r)
	}

	for {
		next, err := nextOfBoth(sides)
		if errors.Is(err, io.EOF) {
			in.more = slices.Concat(readers[corpus.Source].Notices(), readers[corpus.Target].Notices())
		}
		if err == nil {
			err = emit(next)
		}
		if err != nil {
			return err
		}
	}
}

// nextOfBoth returns a line of each side. When one ends, the other may have only blank lines left.
func nextOfBoth(sides [2]*input) (pair, error) {
	source, sourceErr := sides[corpus.Source].nextLine()
	target, targetErr := sides[corpus.Target].nextLine()
	if sourceErr == nil && targetErr == nil {
		return pair{sides: [2]string{source, target}}, nil
	}
	hasMore := trim(source+target) != ""
	for side, err := range [2]error{sourceErr, targetErr} {
		for err == nil {
			var line string
			line, err = sides[side].nextLine()
			hasMore = hasMore || trim(line) != ""
		}
		if !errors.Is(err, io.EOF) {
			return pair{}, err
		}
	}
	if !hasMore {
		return pair{}, io.EOF
	}
	count := func(in *input) string { return in.name + " has " + message.Count(in.line, "line", "lines") }
	return pair{}, message.Message{
		Problem: fmt.Sprintf("%s but %s", count(sides[corpus.Source]), count(sides[corpus.Target])),
		Remedy:  "Check the sides. If they are right, unpack it and give the two files, to see where they slip apart",
	}
}
