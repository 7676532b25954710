package device

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/fstest"
)

func TestOnlyPortsThatExistAreListed(t *testing.T) {
	root := t.TempDir()
	err := os.CopyFS(root, fstest.MapFS{
		"dev/ttyS0": {}, "dev/ttyS1": {}, "dev/ttyUSB0": {}, "dev/tty1": {},
		"sys/class/tty/ttyS0/type": {Data: []byte("4\n")}, "sys/class/tty/ttyS1/type": {Data: []byte("0\n")},
	})
	want := []string{filepath.Join(root, "dev/ttyUSB0"), filepath.Join(root, "dev/ttyS0")}
	if got := portsBelow(root); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v (%v)", got, err)
	}
}
