package flat

// A Fetcher brings values into the processor's cache before they are needed. It changes no result.
//
// A jump to a far place in a long list waits as long as several hundred instructions take. The
// processor can wait for dozens of places at once, but only if it need not know one value to
// find out which comes next. So work that branches on each value is quicker if a loop without
// such branches first touches the places of its next few steps.
//
// Go has no instruction for that, and drops a read whose value is not used. So the values are added up.
type Fetcher struct{ sum uint32 }

// Touch takes a value that was just read.
func (f *Fetcher) Touch(value uint32) { f.sum += value }
