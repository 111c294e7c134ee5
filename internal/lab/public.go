package lab

import (
	"context"
	"errors"
	"slices"
)

// PublicExamples returns well-known data that the page fetches on request. Each
// file is pinned to a commit of its makers' repository, and to its hash.
func PublicExamples() []Bundle {
	const (
		host     = "https://raw.githubusercontent.com/"
		europarl = host + "moses-smt/moses-regression-tests/36ca9c2b01779783a2729badfead1d842fe1f135/models/extract.phrase-based/"
		multi30k = host + "multi30k/dataset/a3d2e0d26b56f3846f66a952536ffed4e401d05a/data/task1/tok/"
		multeval = host + "jhclark/multeval/bd93ed16197af93dce6ff3273efa04b9cc9d13ce/example/"
	)
	file := func(role Role, name, url string, size int64, hash string) BundleFile {
		return BundleFile{File: File{Name: name, Role: role, URL: url, Size: size, SHA256: hash}}
	}
	run := func(system, number string, size int64, hash string) BundleFile {
		f := file(Output, system+".run"+number+".en", multeval+"hyps.lc.tok.en."+system+".opt"+number, size, hash)
		f.System = system
		return f
	}
	return []Bundle{
		{
			Name: "Europarl, French to English", Recipe: UsualRecipe(),
			Credit: "10,000 sentence pairs of the Europarl corpus, by Philipp Koehn, with the word alignment in Moses' regression tests.",
			Files: []BundleFile{
				file(Source, "corpus.fr", europarl+"fr", 1687986, "dfd58383822b3fdaa3b23b3ee74477e8383b511e853d742182c9bd5372d6ee3f"),
				file(Target, "corpus.en", europarl+"en", 1482771, "c2c8dbee01681ab588f72bfbf04aacec044c0da1d218f061120cb3e0a5e1a702"),
				file(Alignment, "corpus.align", europarl+"align.fr-en", 1541220, "0e618d4ed91612bd0bf115c3798abe4ff5fb758fe2acd511ded8f12ef36d60cd"),
			},
		},
		{
			Name: "Multi30k, French to English", Recipe: UsualRecipe(),
			Credit: "29,000 image captions of Multi30k, with its test set of 2016, by Desmond Elliott and colleagues.",
			Files: []BundleFile{
				file(Source, "train.fr", multi30k+"train.lc.norm.tok.fr", 2235588, "8fa41bb718412bcb7c5dfa58603842810a01543eae86a51279f9886b901266e1"),
				file(Target, "train.en", multi30k+"train.lc.norm.tok.en", 1837696, "08925f8e0572bcd5a006702fc5fe20e2d77c6917d4eebd576fc20de6693c2119"),
				file(TestSource, "test.fr", multi30k+"test_2016_flickr.lc.norm.tok.fr", 76394, "1463bd5960f9bfe098ec3cd752d3df0c49c84dc646fb518964a29232658cd836"),
				file(TestReference, "test.en", multi30k+"test_2016_flickr.lc.norm.tok.en", 63307, "5b7f32627cf99eced828311b955dae9800bb52bc8b91cf8b6526829e605b29d2"),
			},
		},
		{
			Name: "MultEval, two systems", Kind: TestSet,
			Credit: "Three optimizer runs each of two systems: the example of MultEval, by Jonathan Clark and colleagues.",
			Files: []BundleFile{
				file(Reference, "reference.en", multeval+"refs.test2010.lc.tok.en.0", 337345, "7eece2162dc7a249a55dffa65510b587ac89de5ade688010c3b22d11cc0cd4fe"),
				run("baseline", "0", 359818, "1b22ef4534b015ccae32a234e56dc160ede5c7f22de1234c6b511f3c8bcfad1f"),
				run("baseline", "1", 361789, "c92b04595ae83277e8a36da874018a6d5a62349710e763b41410d3de4592a3bd"),
				run("baseline", "2", 359531, "9986dbd192461bd56fba6b385dd39ada115173ed2be29940a3dbdf44dc21f11f"),
				run("sys1", "0", 356273, "71ab1284c6977c259893161771c856b1e0dbde08de1b813363e5c1dc0ca3bfb2"),
				run("sys1", "1", 357885, "30b66536c9d5cddbee6e38d52e83bd7852c8476448bbc953a906eb79dac61f62"),
				run("sys1", "2", 360002, "658f08412dd363386a49900e2f4b6ee8f1d8bf8471e61aeb358e9e9557ceb317"),
			},
		},
	}
}

// Describe returns the bundle of a folder's files, with the roles that the page
// would give them, and without those that it would not use. It returns an error
// if they make no dataset.
func Describe(ctx context.Context, files []File, blobs []Blob) (Bundle, error) {
	d := Dataset{Recipe: UsualRecipe()}
	if LookLikeOutputs(files) {
		d = Dataset{Kind: TestSet}
		for _, f := range files {
			d.addFile(f)
		}
		groupRuns(d.Files)
	} else {
		j := &job{Lab: &Lab{}, ctx: ctx, blobs: blobs, report: func(Progress) {}}
		var err error
		if d.Files, err = j.identify(files); err != nil {
			return Bundle{}, err
		}
		if lacking := Lacking(d.Files); lacking != "" {
			return Bundle{}, errors.New("it lacks " + lacking)
		}
	}
	d.Files = slices.DeleteFunc(d.Files, func(f File) bool { return f.Role == Unused })
	return d.Bundle(false), nil
}
