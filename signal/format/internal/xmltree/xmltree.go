// Package xmltree reads an XML file into a tree, within limits. It expands no
// entities of the file's own and follows no references to other files.
package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
)

const maxNodes = 2_000_000

// TruncatedWarning is the warning for a tree whose root is not Closed.
const TruncatedWarning = "the file is truncated: it is read as far as it goes"

// Node is an element. Its methods accept nil, which stands for a missing one.
type Node struct {
	Name     string // without a namespace
	Children []*Node
	Closed   bool // false when the file ends inside the element
	text     []byte
	attrs    []xml.Attr
}

func newDecoder(text io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(text)
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return decoder
}

// RootName returns the name of the first element in the start of a file, or "" if that is no XML.
func RootName(head []byte) string {
	text := strings.TrimSpace(charset.String(charset.Narrow(head)))
	if !strings.HasPrefix(text, "<") {
		return ""
	}
	for decoder := newDecoder(strings.NewReader(text)); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if start, ok := token.(xml.StartElement); ok {
			return start.Name.Local
		}
	}
}

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w-]+)`)

// toUTF8 trusts the bytes over the declaration, which editors leave stale.
func toUTF8(data []byte) []byte {
	if data = charset.Narrow(data); utf8.Valid(data) {
		return data
	}
	if match := declaration.FindSubmatch(data); match != nil && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		if declared, err := htmlindex.Get(string(match[1])); err == nil {
			if decoded, err := declared.NewDecoder().Bytes(data); err == nil {
				return decoded
			}
		}
	}
	return []byte(charset.String(data))
}

// Parse returns a file's root element. A file that ends early gives the tree so far.
func Parse(file *io.SectionReader) (*Node, error) {
	data, err := limit.ReadAll(file)
	if err != nil {
		return nil, err
	}
	text := bytes.NewReader(toUTF8(data))
	document := &Node{}
	decoder, open := newDecoder(text), []*Node{document}
	for nodes := 0; len(document.Children) == 0 || len(open) > 1; {
		token, err := decoder.Token()
		if err != nil {
			if text.Len() == 0 && len(open) > 1 {
				break
			}
			return nil, fmt.Errorf("its XML is damaged: %w", err)
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			node := &Node{Name: token.Name.Local, attrs: token.Attr}
			parent.Children, open = append(parent.Children, node), append(open, node)
			nodes++
		case xml.EndElement:
			parent.Closed, open = true, open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, token...)
		}
		if len(open) > limit.XMLDepth+1 {
			return nil, fmt.Errorf("its XML is nested more than %d deep, the limit", limit.XMLDepth)
		} else if nodes > maxNodes {
			return nil, errors.New("its XML has more than 2 million elements, the limit")
		}
	}
	return document.Children[0], nil
}

// All returns the descendants that a path of names leads to.
func (n *Node) All(path ...string) []*Node {
	if n == nil {
		return nil
	}
	if len(path) == 0 {
		return []*Node{n}
	}
	var found []*Node
	for _, child := range n.Children {
		if strings.EqualFold(child.Name, path[0]) {
			found = append(found, child.All(path[1:]...)...)
		}
	}
	return found
}

// At returns the first of All, or nil.
func (n *Node) At(path ...string) *Node {
	if found := n.All(path...); len(found) > 0 {
		return found[0]
	}
	return nil
}

// Find returns the first descendant with a name, at any depth, or nil.
func (n *Node) Find(name string) *Node {
	if n == nil || n.Name == name {
		return n
	}
	for _, child := range n.Children {
		if found := child.Find(name); found != nil {
			return found
		}
	}
	return nil
}

// Text returns the trimmed text of the element at a path below n, or of n itself.
func (n *Node) Text(path ...string) string {
	if n = n.At(path...); n == nil {
		return ""
	}
	return string(bytes.TrimSpace(n.text))
}

// Attr returns the value of an attribute, or "".
func (n *Node) Attr(name string) string {
	if n == nil {
		return ""
	}
	for _, attr := range n.attrs {
		if attr.Name.Local == name {
			return strings.TrimSpace(attr.Value)
		}
	}
	return ""
}
