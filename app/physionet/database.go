// Package physionet downloads open ECG databases from PhysioNet. It is the
// program's only use of the network, and sends nothing but the names of the files it asks for.
package physionet

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// AddressVariable names the environment variable that replaces PhysioNet's address with a mirror's.
const AddressVariable = "ECGLENS_PHYSIONET_URL"

// Address returns the URL under which the databases lie.
func Address() string { return cmp.Or(os.Getenv(AddressVariable), "https://physionet.org/files") }

// DataFolder returns where databases are kept: ECG_DATA, or else ecg-data in the user's home.
func DataFolder() string {
	home, _ := os.UserHomeDir() // without one, the working folder serves
	return cmp.Or(os.Getenv("ECG_DATA"), filepath.Join(home, "ecg-data"))
}

// Database is one published version of a database.
type Database struct {
	Name   string // also its folder's
	Title  string
	Credit string
	Path   string // below Address

	// folders are those of the published tree that hold its records, "." being the top.
	folders []string
	// nested keeps the records in their subfolders, to which the database's tables refer.
	nested bool
	extras []string // files that belong to no record
}

// MITBIH is the MIT-BIH Arrhythmia Database.
var MITBIH = Database{
	Name: "mitdb", Title: "MIT-BIH Arrhythmia Database", Credit: "Moody and Mark 2001", Path: "mitdb/1.0.0", folders: []string{"."},
}

var databases = []Database{
	MITBIH,
	{Name: "svdb", Title: "MIT-BIH Supraventricular Arrhythmia Database", Credit: "Greenwald 1990", Path: "svdb/1.0.0", folders: []string{"."}},
	{Name: "qtdb", Title: "QT Database", Credit: "Laguna et al. 1997", Path: "qtdb/1.0.0", folders: []string{"."}},
	{Name: "nstdb", Title: "MIT-BIH Noise Stress Test Database", Credit: "Moody, Muldrow and Mark 1984", Path: "nstdb/1.0.0", folders: []string{"."}},
	{Name: "ludb", Title: "Lobachevsky University ECG Database", Credit: "Kalyakulina et al. 2020", Path: "ludb/1.0.1", folders: []string{"data"}},
	{
		Name: "cpsc2021", Title: "Paroxysmal atrial fibrillation events", Credit: "CPSC 2021", Path: "cpsc2021/1.0.0",
		folders: []string{"Training_set_I", "Training_set_II"},
	},
	{
		Name: "ptbxl", Title: "PTB-XL, at 100 Hz", Credit: "Wagner et al. 2020", Path: "ptb-xl/1.0.3",
		folders: []string{"records100"}, nested: true, extras: []string{"ptbxl_database.csv", "scp_statements.csv", "LICENSE.txt"},
	},
}

// Databases lists the databases that the models are trained and tested on.
func Databases() []Database { return slices.Clone(databases) }

// Find returns the database with a name. The error lists the names there are.
func Find(name string) (Database, error) {
	var names []string
	for _, database := range databases {
		if database.Name == name {
			return database, nil
		}
		names = append(names, database.Name)
	}
	return Database{}, fmt.Errorf("no database is named %q: there are %s", name, strings.Join(names, ", "))
}

// Header returns the path of a record's header below a data folder, and whether it is there.
// Fetch writes a header last, so its record is then whole.
func (d Database) Header(dataFolder, record string) (header string, present bool) {
	header = filepath.Join(dataFolder, d.Name, record+".hea")
	_, err := os.Stat(header)
	return header, err == nil
}

// place returns where a published file goes in the database's folder, and false if it is not wanted.
func (d Database) place(published string) (string, bool) {
	// Viewer settings, web pages, and the superseded versions that end in a dash.
	if extension := path.Ext(published); extension == ".xws" || extension == ".html" || strings.HasSuffix(extension, "-") {
		return "", false
	}
	if d.nested {
		top, _, _ := strings.Cut(published, "/")
		return published, slices.Contains(d.folders, top) || slices.Contains(d.extras, published)
	}
	return path.Base(published), slices.Contains(d.folders, path.Dir(published))
}
