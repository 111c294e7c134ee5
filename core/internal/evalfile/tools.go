package evalfile

// This file reads what three common programs print.

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// cometFormat is the output of comet-score. With several systems, their lines take turns:
//
//	a.txt ⇥ Segment 0 ⇥ score: 0.6200
//	a.txt ⇥ score: 0.6758
var cometFormat = format{
	kinds:  []recipe.InputKind{recipe.ScoreInput},
	detect: func(in input) bool { return 4*in.countLines(isCometLine) > len(in.sample) }, // its log may be among them
	read:   readComet,
}

var (
	cometSegment = regexp.MustCompile(`^(?:(.*)\t)?Segment (\d+)\tscore: (\S+)\s*$`)
	cometSystem  = regexp.MustCompile(`^[^\t]*\tscore: \S+\s*$`)
)

func isCometLine(line string) bool {
	return strings.Contains(line, "\tscore: ") && cometSegment.MatchString(line)
}

func readComet(_ context.Context, in input) ([]*File, error) {
	var files []*File
	var totals, others []Segment
	fileOf := map[string]*File{}
	for _, line := range in.lines {
		match := cometSegment.FindStringSubmatch(line.Text)
		if match == nil {
			if cometSystem.MatchString(line.Text) {
				totals = append(totals, line)
			} else if !line.isBlank() {
				others = append(others, line)
			}
			continue
		}
		system, number, score := match[1], match[2], match[3]
		f := fileOf[system]
		if f == nil {
			f = &File{Name: in.name, Kind: recipe.ScoreInput, Role: Output, Measure: measureOf("COMET")}
			fileOf[system] = f
			files = append(files, f)
		}
		if due := strconv.Itoa(len(f.Segments)); number != due || len(files) > mostTranslations {
			return nil, in.fault(line.Line, fmt.Sprintf("COMET’s segment %s stands where %s is due", number, due),
				"Save the whole output of one call of comet-score")
		}
		if err := f.addScore(line, score); err != nil {
			return nil, err
		}
	}

	for system, f := range fileOf {
		f.Notices = slices.Clone(in.notices)
		if len(totals) > 0 {
			f.note(message.Message{Line: totals[0].Line, Problem: "COMET’s score for the whole system was left out"})
		}
		f.noteSkipped(others, "no score of COMET")
		if len(files) > 1 {
			f.setLabel(system)
		}
	}
	return files, nil
}

func (f *File) addScore(line Segment, written string) error {
	score, ok := parseScore(written)
	if !ok {
		return notAScore(f.Name, line.Line, written)
	}
	f.Segments = append(f.Segments, Segment{Line: line.Line, Text: written, Score: score})
	return nil
}

func (f *File) noteSkipped(lines []Segment, having string) {
	if len(lines) == 0 {
		return
	}
	skipped := message.Count(len(lines), "line was skipped that has", "lines were skipped that have")
	f.note(message.Message{Line: lines[0].Line, Problem: skipped + " " + having + ", such as " + quote(lines[0].Text)})
}

// sacreBLEUFormat is the output of sacrebleu --sentence-level:
//
//	chrF2|nrefs:1|case:mixed|…|version:2.6.0 = 45.6
var sacreBLEUFormat = format{
	kinds:  []recipe.InputKind{recipe.ScoreInput},
	detect: func(in input) bool { return in.mostLines(isSacreBLEULine) },
	read:   readSacreBLEU,
}

var sacreBLEULine = regexp.MustCompile(`^(BLEU|chrF\d*\+*|TER)([|+]\S*)? = (\S+)`)

func isSacreBLEULine(line string) bool { return sacreBLEULine.MatchString(line) }

func readSacreBLEU(_ context.Context, in input) ([]*File, error) {
	f := in.newFile(recipe.ScoreInput)
	var others []Segment
	metric := ""
	for _, line := range in.lines {
		match := sacreBLEULine.FindStringSubmatch(line.Text)
		if match == nil {
			if !line.isBlank() {
				others = append(others, line)
			}
			continue
		}
		if metric != "" && metric != match[1] {
			return nil, in.fault(line.Line, fmt.Sprintf("the file has sacreBLEU’s scores by both %s and %s",
				metric, match[1]),
				"Save those of one metric")
		}
		metric = match[1]
		if err := f.addScore(line, match[3]); err != nil {
			return nil, err
		}
	}
	f.Measure = measureOf(metric)
	f.note(message.Message{
		Problem: "this was read as sacreBLEU’s " + metric + " for each segment, whose mean is not the score of the test set",
		Remedy:  "For that score, compare the translations themselves",
	})
	f.noteSkipped(others, "no score of sacreBLEU")
	return []*File{f}, nil
}

// fairseqFormat is the output of fairseq-generate, whose segments come in any order:
//
//	S-7 ⇥ the source
//	T-7 ⇥ the reference
//	H-7 ⇥ -0.41 ⇥ the output, as the model wrote it
//	D-7 ⇥ -0.41 ⇥ the output, detokenized
var fairseqFormat = format{
	detect: func(in input) bool {
		outputs := in.countLines(func(line string) bool { return fairseqOutput.MatchString(line) })
		return outputs > 0 && 20*outputs > len(in.sample) // its log comes first
	},
	read: readFairseq,
}

var (
	fairseqLine   = regexp.MustCompile(`^([STHD])-(\d{1,9})(?:\t(.*))?$`)
	fairseqOutput = regexp.MustCompile(`^[HD]-\d+\t`)
)

// fairseqLines has the lines of each letter, by their segment's number.
type fairseqLines map[string]map[int]Segment

func readFairseq(_ context.Context, in input) ([]*File, error) {
	all := fairseqLines{"S": {}, "T": {}, "H": {}, "D": {}}
	hasFurther := false
	for _, line := range in.lines {
		match := fairseqLine.FindStringSubmatch(line.Text)
		if match == nil {
			continue
		}
		letter, sentence := match[1], match[3]
		number, _ := strconv.Atoi(match[2]) // the pattern has checked it
		if score, rest, _ := strings.Cut(sentence, "\t"); (letter == "H" || letter == "D") && looksLikeScore(score) {
			sentence = rest
		}
		if _, seen := all[letter][number]; seen {
			hasFurther = true
			continue
		}
		all[letter][number] = Segment{Line: line.Line, Text: strings.TrimSpace(sentence)}
	}

	letter := "D"
	if len(all[letter]) == 0 {
		letter = "H"
	}
	if len(all[letter]) == 0 {
		return nil, in.fault(0, "this output of fairseq has no translations", "Save all of it")
	}
	segments := slices.Max(slices.Collect(maps.Keys(all[letter]))) + 1
	output, missing := all.file(in, letter, segments)
	if missing >= 0 {
		return nil, in.fault(0, fmt.Sprintf("this output of fairseq lacks the line %s-%d", letter, missing),
			"Save all of it; join any shards, and translate any sentences that were skipped as too long")
	}
	output.Role = Output
	output.note(message.Message{
		Problem: "this was read as fairseq’s output: its " + letter + "- lines, in the order of their numbers",
	})
	if hasFurther {
		output.note(message.Message{Problem: "of several lines with one number, only the first was read"})
	}

	reference, missing := all.file(in, "T", segments)
	if missing >= 0 {
		return []*File{output}, nil
	}
	reference.Role = Reference
	reference.setLabel("T- lines")
	return []*File{reference, output}, nil
}

// file returns the lines of one letter, and the first number that is missing, or -1.
func (all fairseqLines) file(in input, letter string, segments int) (f *File, missing int) {
	f = &File{Name: in.name, Kind: recipe.TextInput, Notices: slices.Clone(in.notices)}
	for number := range segments {
		segment, ok := all[letter][number]
		if !ok {
			return nil, number
		}
		segment.About = &About{Source: all["S"][number].Text}
		f.Segments = append(f.Segments, segment)
	}
	return f, -1
}
