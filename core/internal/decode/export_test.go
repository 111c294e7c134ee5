package decode

import "math"

// RemoveCeilings makes the search work out the whole score of every entry's option.
func (d *Decoder) RemoveCeilings() {
	for _, c := range d.choices {
		options := c.options
		for i := range options {
			options[i].ceiling = math.Inf(1)
			options[i].restCeiling = math.Inf(1)
		}
	}
}
