package lab

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"regexp"
	"slices"
	"unicode/utf8"

	"phraselab/internal/message"
)

// A Bundle says how to make a dataset again elsewhere. Share links, workspace
// files and lists of examples all hold bundles; docs/sharing.md has the format.
type Bundle struct {
	Kind    string       `json:"kind,omitempty"`
	Name    string       `json:"name"`
	Credit  string       `json:"credit,omitempty"`
	Example bool         `json:"example,omitempty"`
	Recipe  Recipe       `json:"recipe"`
	Lenient Lenient      `json:"lenient"`
	Decoded bool         `json:"decoded,omitempty"` // its files are UTF-8 by now, whatever their encoding says
	Files   []BundleFile `json:"files"`
}

// A BundleFile has its content in one of four places: Path, Text, Bytes or URL.
type BundleFile struct {
	File
	Path  string `json:"path,omitempty"` // in a workspace file
	Text  string `json:"text,omitempty"`
	Bytes []byte `json:"bytes,omitempty"` // if it is not UTF-8
}

func (f *BundleFile) hosted() bool {
	return f.Path == "" && f.Text == "" && f.Bytes == nil && f.URL != ""
}

var (
	relativeURL = regexp.MustCompile(`^[\w%~+-][\w%~+.,=@&$-]*(/[\w%~+-][\w%~+.,=@&$-]*)*$`)
	hexHash     = regexp.MustCompile(`^[0-9a-f]{64}$`)
)

// Check returns an error if a bundle from outside makes no sense.
func (b *Bundle) Check() error {
	roles := []Role{Source, Target, Table, Alignment, Parallel, TestSource, TestReference}
	if b.Kind == TestSet {
		roles = []Role{Reference, Output, Unused}
	} else if b.Kind != "" {
		return fmt.Errorf("it has data of the unknown kind %q", b.Kind)
	}
	if len(b.Files) == 0 || len(b.Files) > 500 {
		return fmt.Errorf("it names %d files", len(b.Files))
	}
	for i, f := range b.Files {
		repeated := b.Kind == "" && slices.ContainsFunc(b.Files[:i], func(o BundleFile) bool { return o.Role == f.Role })
		if !slices.Contains(roles, f.Role) || repeated || f.Size < 0 {
			return fmt.Errorf("the role or the size of %q is wrong", f.Name)
		}
		if f.URL != "" && (originOf(f.URL) == "" && !relativeURL.MatchString(f.URL) || !hexHash.MatchString(f.SHA256)) {
			return fmt.Errorf("%q lacks a web address or a SHA-256", f.Name)
		}
	}
	return nil
}

// originOf returns the origin of an absolute web address, or else "".
func originOf(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.User != nil {
		return ""
	}
	return u.Scheme + "://" + u.Host
}

// Foreign returns the origins, other than that of a page's address, from which
// opening the bundle would fetch.
func (b *Bundle) Foreign(page string) (origins []string) {
	for _, f := range b.Files {
		if o := originOf(f.URL); f.hosted() && o != "" && o != originOf(page) && !slices.Contains(origins, o) {
			origins = append(origins, o)
		}
	}
	return origins
}

// Size returns the size of all files.
func (b *Bundle) Size() (size int64) {
	for _, f := range b.Files {
		size += f.Size
	}
	return size
}

// Fingerprint is the same for bundles that give the same dataset.
func (b Bundle) Fingerprint() string {
	b.Name, b.Credit = "", ""
	data, _ := json.Marshal(b) // it has only strings and numbers
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}

// Bundle returns how to make the dataset again, without the content of any file.
func (d *Dataset) Bundle(withMade bool) Bundle {
	b := Bundle{Kind: d.Kind, Name: d.Name, Credit: d.Credit, Example: d.Example, Recipe: d.Recipe, Lenient: d.Lenient}
	for _, f := range d.Files {
		if f.Preview, f.Layout = nil, nil; withMade || !f.Made {
			b.Files = append(b.Files, BundleFile{File: f})
		}
	}
	return b
}

// Hosted reports whether every file that the dataset was given has a web address.
func (d *Dataset) Hosted() bool {
	return !slices.ContainsFunc(d.Files, func(f File) bool { return !f.Made && f.URL == "" })
}

// stored returns a dataset's record, and the stored content of each file.
func (j *job) stored(id string) (Dataset, []Blob, error) {
	d, parts := exampleSet()
	part := func(name string) (Blob, error) { return parts[name], nil }
	if id == ExampleID {
		if _, err := j.open(id); err != nil {
			return d, nil, err
		}
	}
	if id != ExampleSetID {
		found, store, err := j.find(id)
		if err != nil {
			return d, nil, err
		}
		d, part = found, func(name string) (Blob, error) { return store.Part(j.ctx, id, name) }
	}
	blobs := make([]Blob, len(d.Files))
	for i, f := range d.Files {
		name := string(f.Role)
		if d.Kind == TestSet {
			name = filePart(i)
		}
		var err error
		if blobs[i], err = part(name); err != nil {
			return d, nil, err
		}
	}
	return d, blobs, nil
}

// InlineLimit is the most text that is even tried in a link.
const InlineLimit = 1 << 20

// inline returns a dataset's bundle with the content of its files, or one with
// no files if they are too large.
func (j *job) inline(id string) (Bundle, error) {
	d, blobs, err := j.stored(id)
	if err != nil {
		return Bundle{}, err
	}
	b, size := d.Bundle(true), int64(0)
	files := b.Files
	b.Files, b.Decoded = nil, d.Kind != TestSet
	for i, f := range files {
		if f.Made {
			continue
		}
		if size += blobs[i].Size(); size > InlineLimit {
			return Bundle{}, nil
		}
		if f.Bytes, err = readAll(blobs[i]); err != nil {
			return Bundle{}, err
		}
		if f.URL, f.SHA256 = "", ""; utf8.Valid(f.Bytes) {
			f.Text, f.Bytes = string(f.Bytes), nil
		}
		b.Files = append(b.Files, f)
	}
	return b, nil
}

// openBundle makes a new dataset of a bundle, fetching its hosted files.
func (j *job) openBundle(b Bundle) (Imported, error) {
	if err := b.Check(); err != nil {
		return Imported{}, err
	}
	var blobs []Blob
	for _, f := range b.Files {
		var blob Blob = Bytes(append(f.Bytes, f.Text...))
		if f.hosted() {
			var err error
			if blob, err = j.download(f.File); err != nil {
				return Imported{}, err
			}
		}
		blobs = append(blobs, blob)
	}
	return j.importBundle(b, blobs, Dataset{Origin: b.Fingerprint()})
}

// importBundle imports files as a bundle says. The record starts as a copy of like.
func (j *job) importBundle(b Bundle, blobs []Blob, like Dataset) (Imported, error) {
	like.Kind, like.Name, like.Credit, like.Example = b.Kind, message.Shorten(b.Name, 200), message.Shorten(b.Credit, 600), b.Example
	var files []File
	for _, f := range b.Files {
		f.Decoded = b.Decoded
		files = append(files, f.File)
	}
	if j.blobs = blobs; b.Kind != TestSet {
		return j.importAs(ImportRequest{Files: files, Recipe: b.Recipe, Example: b.Example, Credit: like.Credit, Lenient: b.Lenient}, like)
	}
	parts := map[string]Blob{}
	for i, blob := range blobs {
		parts[filePart(i)] = blob
	}
	like.Files = files
	if _, err := j.add(&like, parts); err != nil {
		return Imported{}, err
	}
	listing, err := j.list(false)
	return Imported{ID: like.ID, Listing: listing}, err
}

// download fetches a hosted file, and checks its size and its hash.
func (j *job) download(f File) (Blob, error) {
	stage := "Fetching " + f.Name
	if err := j.step(stage, 0, 0); err != nil {
		return nil, err
	}
	body, err := j.fetch(j.ctx, f.URL)
	blob, hash := j.newBlob(), sha256.New()
	if err == nil {
		_, err = io.Copy(io.MultiWriter(blob, hash), &progressReader{j: j, stage: stage, r: io.LimitReader(body, f.Size+1), total: f.Size})
	}
	switch {
	case j.ctx.Err() != nil:
		return nil, j.ctx.Err()
	case err != nil:
		return nil, message.Message{File: f.URL, Problem: "cannot be fetched: " + err.Error(), Remedy: "Try again later, or download the file yourself and drop it here"}
	case hex.EncodeToString(hash.Sum(nil)) != f.SHA256:
		return nil, message.Message{File: f.URL, Problem: "this is not the expected file: its SHA-256 differs", Remedy: "It may have changed since; ask for a new link"}
	}
	return blob.Blob(), nil
}

// A Catalogue is the content of a site's examples.json.
type Catalogue struct {
	Format   int      `json:"format"`
	Examples []Bundle `json:"examples"`
}

// siteExamples returns the examples that the site itself offers.
func (j *job) siteExamples(None) (Catalogue, error) {
	var c Catalogue
	var data bytes.Buffer
	body, err := j.fetch(j.ctx, "examples.json")
	if err == nil {
		_, err = data.ReadFrom(io.LimitReader(body, InlineLimit))
	}
	if err == nil {
		err = json.Unmarshal(data.Bytes(), &c)
	}
	for i := 0; err == nil && i < len(c.Examples); i++ {
		err = c.Examples[i].Check()
	}
	if err != nil {
		return c, fmt.Errorf("this site's own examples cannot be listed: %w", err)
	}
	return c, nil
}
