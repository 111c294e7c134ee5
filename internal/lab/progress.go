package lab

import "io"

// watch returns a reader that reports its progress and heeds Cancel.
func (j *job) watch(stage string, blob Blob) *progressReader {
	return &progressReader{j: j, stage: stage, r: blob.Open(), total: blob.Size()}
}

type progressReader struct {
	j           *job
	stage       string
	r           io.Reader
	done, total int64
}

func (p *progressReader) Read(buf []byte) (int, error) {
	if err := p.j.step(p.stage, p.done, p.total); err != nil {
		return 0, err
	}
	n, err := p.r.Read(buf)
	p.done += int64(n)
	return n, err
}

// forecast guesses, on the high side, how many things the whole file has if the
// part read so far has n.
func (p *progressReader) forecast(n int) int {
	return int(float64(n) * min(1000, 1.3*float64(p.total)/float64(p.done)))
}
