package physionet

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const manifestName = "SHA256SUMS.txt"

// file is a line of a database's manifest.
type file struct {
	published string // its path on the server
	local     string // its path in the database's folder, with slashes
	sum       [sha256.Size]byte
}

// bundle is the files that must arrive together: a record's, with its header last, or one of the extras.
type bundle struct {
	name  string
	files []file
}

// parseManifest returns the database's wanted files, as bundles in order of name.
func (d Database) parseManifest(text string) ([]bundle, error) {
	byStem := map[string][]file{}
	for number, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		f, ok := parseLine(line)
		if !ok {
			return nil, fmt.Errorf("line %d of %s is not a checksum and a file name: is the address right?", number+1, manifestName)
		}
		if f.local, ok = d.place(f.published); !ok {
			continue
		}
		if _, err := filepath.Localize(f.local); err != nil {
			return nil, fmt.Errorf("%s names %q, which is no file inside the database", manifestName, f.published)
		}
		stem := strings.TrimSuffix(f.local, path.Ext(f.local))
		byStem[stem] = append(byStem[stem], f)
	}
	var bundles []bundle
	for _, stem := range slices.Sorted(maps.Keys(byStem)) {
		files := byStem[stem]
		header := slices.IndexFunc(files, func(f file) bool { return path.Ext(f.local) == ".hea" })
		if header >= 0 {
			files[header], files[len(files)-1] = files[len(files)-1], files[header]
		}
		if header >= 0 || slices.Contains(d.extras, files[0].published) {
			bundles = append(bundles, bundle{name: path.Base(stem), files: files})
		}
	}
	if len(bundles) == 0 {
		return nil, fmt.Errorf("%s lists no records of %s", manifestName, d.Name)
	}
	return bundles, nil
}

// parseLine reads a line of sha256sum's output, or PhysioNet's form of it with a single space.
func parseLine(line string) (file, bool) {
	digits, name, _ := strings.Cut(line, " ")
	sum, err := hex.DecodeString(digits)
	name = strings.TrimPrefix(strings.TrimLeft(name, " *"), "./")
	if err != nil || len(sum) != sha256.Size || name == "" {
		return file{}, false
	}
	return file{published: name, sum: [sha256.Size]byte(sum)}, true
}

// choose returns the bundles of the named records, or all when there are no names.
func (d Database) choose(bundles []bundle, records []string) ([]bundle, error) {
	if len(records) == 0 {
		return bundles, nil
	}
	for _, record := range records {
		if !slices.ContainsFunc(bundles, func(b bundle) bool { return b.name == record }) {
			return nil, fmt.Errorf("%s has no record %q", d.Name, record)
		}
	}
	return slices.DeleteFunc(bundles, func(b bundle) bool {
		return !slices.Contains(records, b.name) && !slices.Contains(d.extras, b.files[0].published)
	}), nil
}
