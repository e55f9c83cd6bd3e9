// Package seal lets a file show that it is, byte for byte, as noidle wrote it. The seal is a checksum of the
// rest of the file, in a comment near its end.
package seal

import (
	"bytes"
	"fmt"
	"hash/crc64"
	"slices"
)

const (
	opening = "%noidle "
	length  = len(opening) + 16 + len("\n")
	// reach is how near the end a seal lies.
	reach = 100
)

func of(before, after []byte) []byte {
	table := crc64.MakeTable(crc64.ECMA)
	return fmt.Appendf(nil, "%s%016x\n", opening, crc64.Update(crc64.Checksum(before, table), table, after))
}

// Zip seals an archive that has no comment. It may change the slice that it is given.
func Zip(archive []byte) []byte {
	archive[len(archive)-2] = byte(length) // an archive ends with the length of its comment, low byte first
	return append(archive, of(archive, nil)...)
}

// PDF seals a document, after the last place that an offset points to.
func PDF(document []byte) []byte {
	at := bytes.LastIndex(document, []byte("startxref"))
	if at < 0 {
		return document
	}
	return slices.Insert(document, at, of(document[:at], document[at:])...)
}

// Intact reports whether a file was sealed, and has not changed since.
func Intact(file []byte) bool {
	tail := max(len(file)-reach, 0)
	found := bytes.LastIndex(file[tail:], []byte(opening))
	at := tail + found
	return found >= 0 && at+length <= len(file) && bytes.Equal(file[at:at+length], of(file[:at], file[at+length:]))
}
