// Package physionettest stands in for PhysioNet on the local machine, so that no test uses the network.
package physionettest

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Serve publishes files, by their paths, as the database below databasePath, with a SHA256SUMS.txt.
// Handlers take over the files they name. It returns the address to fetch from.
func Serve(tb testing.TB, databasePath string, files map[string]string, handlers map[string]http.HandlerFunc) string {
	var manifest strings.Builder
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(&manifest, "%x %s\n", sha256.Sum256([]byte(files[name])), name)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, "/"+databasePath+"/")
		content, exists := files[name]
		switch {
		case handlers[name] != nil:
			handlers[name](w, r)
		case name == "SHA256SUMS.txt":
			fmt.Fprint(w, manifest.String())
		case exists:
			w.Header().Set("Content-Length", strconv.Itoa(len(content)))
			fmt.Fprint(w, content)
		default:
			http.NotFound(w, r)
		}
	}))
	tb.Cleanup(server.Close)
	return server.URL
}
