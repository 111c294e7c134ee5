package glossary

// A term is a word of the field, with its meaning. A meaning may use only terms that come before it.
type term struct{ name, meaning string }

var terms = []term{
	{"source", "The language that is translated from. The target is the one that is translated into."},
	{"sentence pair", "A source sentence with its translation."},
	{"corpus", "Many sentence pairs: all that a translation system learns from."},
	{"alignment", "Links that say which word of a sentence translates which word of the other. " +
		"A program guesses them from the words that keep meeting in the corpus, and is sometimes wrong."},
	{"phrase", "Any run of one or more words. It need not make sense alone."},
	{"phrase pair", "A source phrase with a target phrase that may translate it."},
	{"extraction", "Cutting phrase pairs out of a sentence pair. " +
		"A pair is taken if its phrases are linked to each other, and no link leads out of them."},
	{"phrase table", "The list of all phrase pairs that are extracted from a corpus, each with how likely it is. " +
		"It is the dictionary of a statistical translation system."},
	{"entry", "One line of a phrase table: a phrase pair with its numbers."},
	{"pruning", "Removing entries from a phrase table, to make it smaller."},
	{"decoder", "The program that translates. It covers a sentence with source phrases from the table, " +
		"and joins their target phrases."},
	{"language model", "Counts of which target words follow which. With them a decoder prefers what reads well."},
	{"N", "The number of sentence pairs in the corpus."},
	{"C(s,t)", "The number of sentence pairs that have both the source phrase s and the target phrase t. " +
		"C(s) counts those that have s, and C(t) those that have t."},
	{"p-value", "How often chance alone would give a result at least as striking as the real one. " +
		"A p of 0.01 is one time in a hundred. The smaller p is, the harder it is to blame chance."},
	{"significant", "With a p-value below some agreed limit, often 0.05."},
	{"Fisher's test", "Works out the p-value of a phrase pair: how often two unrelated phrases, " +
		"as common as these, would share at least so many sentence pairs."},
	{"ln", "The natural logarithm, which shrinks huge ratios to small steps: each factor of 10 adds about 2.3."},
	{"log scale", "An axis on which each step multiplies, as in 1, 10, 100, so that large and small values both show."},
	{"score", "A p-value written as −ln p, to spare the zeros. Higher is stronger: " +
		"3 is p = 0.05, 7 is about 0.001, and 20 is two in a billion."},
	{"threshold", "The lowest score that pruning keeps."},
	{"1-1-1 pair", "Two phrases that each occur in just one sentence pair, the same one: " +
		"C(s,t), C(s) and C(t) are all 1."},
	{"α", "Alpha, the score of every 1-1-1 pair: ln N. With ε (epsilon) for a tiny step, " +
		"the threshold α + ε just removes these pairs, and α − ε just keeps them."},
	{"shuffle", "Pairing each source sentence with a random target sentence, so that every meeting of phrases is luck."},
	{"Noise", "The share of the pairs above a score that are there by luck: " +
		"how many reach it in a shuffled corpus, divided by how many do in the real one."},
	{"cept", "The smallest linked unit in a phrase pair: usually one word with its translation. " +
		"“chat noir → black cat” has two, chat with cat and noir with black."},
	{"class", "The phrase pairs that are equally complex, such as those of two cepts, or of two source words."},
	{"relative frequency", "The share of a phrase's extractions that have one translation, written p(t|s)."},
	{"flexibility", "Like relative frequency, but it counts the different words that a pair stands next to, " +
		"not how often it occurs. Those words are its contexts."},
	{"relative entropy", "How much an entry adds to what shorter entries already say."},
	{"reference", "A translation that is taken as right, to score a system against."},
	{"test set", "Sentences with their references, which the system has not learned from."},
	{"BLEU", "A mark from 0 to 100 for a system's translations: how many of their runs of one to four words " +
		"are also in the references. Higher is better."},
	{"randomization", "A test of two systems. It swaps their translations of random sentences, many times, " +
		"to see how large a difference chance gives. Each time is a trial."},
	{"bootstrap", "Drawing a new test set from the real one at random, in which a sentence may come twice, many times."},
	{"false alarm", "A significant result where there is no real difference."},
}
