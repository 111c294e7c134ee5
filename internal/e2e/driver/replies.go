//go:build !js

package driver

import _ "embed" // for the script

//go:embed replies.js
var repliesScript string

// Replies stands between the page and its worker. It can hold the worker's
// replies back, and let them through one at a time. A test thus sees every
// state that a slow worker would leave the page in, on a machine of any speed.
type Replies struct{ page *Page }

// InterceptReplies must precede the opening of the page. Replies pass until Hold
// is called, or with held are held from the start of each document.
func InterceptReplies(p *Page, held bool) Replies {
	p.OnNewDocument(repliesScript)
	if held {
		p.OnNewDocument("driver.replies.hold()")
	}
	return Replies{page: p}
}

// Hold keeps replies from the page. Reports of progress still reach it.
func (r Replies) Hold() {
	r.page.t.Helper()
	Eval[bool](r.page, "driver.replies.hold()")
}

// Next waits until the worker has answered all calls, lets through the oldest
// reply, and waits for the page to draw it. It reports whether there was one.
func (r Replies) Next() bool {
	r.page.t.Helper()
	return Eval[bool](r.page, "driver.replies.next()")
}

// Release lets all replies through, now and from now on.
func (r Replies) Release() {
	r.page.t.Helper()
	Eval[bool](r.page, "driver.replies.release()")
}
