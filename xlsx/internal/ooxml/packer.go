package ooxml

import (
	"archive/zip"
	"cmp"
	"io"
	"sync"

	"github.com/klauspost/compress/flate"
)

// packer deflates one piece of a part while the next is being made. Its deflater takes half the time of the
// standard library's.
type packer struct {
	deflate *flate.Writer
	piece   []byte
	busy    sync.WaitGroup
	err     error
}

func newZipWriter(w io.Writer) (*zip.Writer, *packer) {
	out, p := zip.NewWriter(w), &packer{}
	p.deflate, p.err = flate.NewWriter(nil, flate.BestSpeed)
	out.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		p.deflate.Reset(w)
		return p, p.err
	})
	return out, p
}

// Write reports the error of an earlier piece.
func (p *packer) Write(piece []byte) (int, error) {
	if p.busy.Wait(); p.err != nil {
		return 0, p.err
	}
	p.piece = append(p.piece[:0], piece...)
	p.busy.Go(func() { _, p.err = p.deflate.Write(p.piece) })
	return len(piece), nil
}

// Close ends a part.
func (p *packer) Close() error {
	p.busy.Wait()
	return cmp.Or(p.err, p.deflate.Close())
}
