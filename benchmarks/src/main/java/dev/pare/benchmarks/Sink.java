package dev.pare.benchmarks;

import java.io.OutputStream;

/** Counts bytes and drops them, so that no buffer's growth is measured. */
final class Sink extends OutputStream {
    long count;

    @Override
    public void write(int b) {
        count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        count += length;
    }
}
