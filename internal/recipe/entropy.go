package recipe

// DefaultEntropyFloor is the usual floor of relative-entropy pruning: the
// natural logarithm of the probability that a phrase pair is taken to have if
// shorter entries cannot compose it.
const DefaultEntropyFloor = -10
