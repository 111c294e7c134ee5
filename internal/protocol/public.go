package protocol

import "phraselab/internal/recipe"

// Each public file is pinned to a commit of its makers' repository, and to its hash.
const (
	github = "https://raw.githubusercontent.com/"

	europarlFiles = github + "moses-smt/moses-regression-tests/36ca9c2b01779783a2729badfead1d842fe1f135/" +
		"models/extract.phrase-based/"
	multi30kFiles = github + "multi30k/dataset/a3d2e0d26b56f3846f66a952536ffed4e401d05a/data/task1/tok/"
	multevalFiles = github + "jhclark/multeval/bd93ed16197af93dce6ff3273efa04b9cc9d13ce/example/"
)

// PublicExamples returns well-known data that the page fetches on request.
func PublicExamples() []Bundle { return []Bundle{europarl(), multi30k(), multeval()} }

func europarl() Bundle {
	return Bundle{
		Name: "Europarl, French to English",
		Credit: "10,000 sentence pairs of the Europarl corpus, by Philipp Koehn, " +
			"with the word alignment in Moses' regression tests.",
		Recipe: recipe.DefaultDataset(),
		Files: []BundleFile{
			hosted(SourceRole, "corpus.fr", europarlFiles+"fr", 1_687_986,
				"dfd58383822b3fdaa3b23b3ee74477e8383b511e853d742182c9bd5372d6ee3f"),
			hosted(TargetRole, "corpus.en", europarlFiles+"en", 1_482_771,
				"c2c8dbee01681ab588f72bfbf04aacec044c0da1d218f061120cb3e0a5e1a702"),
			hosted(AlignmentRole, "corpus.align", europarlFiles+"align.fr-en", 1_541_220,
				"0e618d4ed91612bd0bf115c3798abe4ff5fb758fe2acd511ded8f12ef36d60cd"),
		},
	}
}

func multi30k() Bundle {
	return Bundle{
		Name:   "Multi30k, French to English",
		Credit: "29,000 image captions of Multi30k, with its test set of 2016, by Desmond Elliott and colleagues.",
		Recipe: recipe.DefaultDataset(),
		Files: []BundleFile{
			hosted(SourceRole, "train.fr", multi30kFiles+"train.lc.norm.tok.fr", 2_235_588,
				"8fa41bb718412bcb7c5dfa58603842810a01543eae86a51279f9886b901266e1"),
			hosted(TargetRole, "train.en", multi30kFiles+"train.lc.norm.tok.en", 1_837_696,
				"08925f8e0572bcd5a006702fc5fe20e2d77c6917d4eebd576fc20de6693c2119"),
			hosted(TestSourceRole, "test.fr", multi30kFiles+"test_2016_flickr.lc.norm.tok.fr", 76_394,
				"1463bd5960f9bfe098ec3cd752d3df0c49c84dc646fb518964a29232658cd836"),
			hosted(TestReferenceRole, "test.en", multi30kFiles+"test_2016_flickr.lc.norm.tok.en", 63_307,
				"5b7f32627cf99eced828311b955dae9800bb52bc8b91cf8b6526829e605b29d2"),
		},
	}
}

func multeval() Bundle {
	return Bundle{
		Kind:   TestSet,
		Name:   "MultEval, two systems",
		Credit: "Three optimizer runs each of two systems: the example of MultEval, by Jonathan Clark and colleagues.",
		Files: []BundleFile{
			hosted(ReferenceRole, "reference.en", multevalFiles+"refs.test2010.lc.tok.en.0", 337_345,
				"7eece2162dc7a249a55dffa65510b587ac89de5ade688010c3b22d11cc0cd4fe"),
			multevalRun("baseline", "0", 359_818, "1b22ef4534b015ccae32a234e56dc160ede5c7f22de1234c6b511f3c8bcfad1f"),
			multevalRun("baseline", "1", 361_789, "c92b04595ae83277e8a36da874018a6d5a62349710e763b41410d3de4592a3bd"),
			multevalRun("baseline", "2", 359_531, "9986dbd192461bd56fba6b385dd39ada115173ed2be29940a3dbdf44dc21f11f"),
			multevalRun("sys1", "0", 356_273, "71ab1284c6977c259893161771c856b1e0dbde08de1b813363e5c1dc0ca3bfb2"),
			multevalRun("sys1", "1", 357_885, "30b66536c9d5cddbee6e38d52e83bd7852c8476448bbc953a906eb79dac61f62"),
			multevalRun("sys1", "2", 360_002, "658f08412dd363386a49900e2f4b6ee8f1d8bf8471e61aeb358e9e9557ceb317"),
		},
	}
}

func hosted(role Role, name, url string, size int64, hash string) BundleFile {
	return BundleFile{File: File{Name: name, Role: role, URL: url, Size: size, SHA256: hash}}
}

func multevalRun(system, run string, size int64, hash string) BundleFile {
	f := hosted(OutputRole, system+".run"+run+".en", multevalFiles+"hyps.lc.tok.en."+system+".opt"+run, size, hash)
	f.System = system
	return f
}
