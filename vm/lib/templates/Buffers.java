// The buffered and pushback streams, for bytes and for characters. Their buffers start small,
// because the heap is.

//# for Kind,Super,unit,mask in InputStream,FilterInputStream,byte,0xff Reader,Reader,char,0xffff
//# file java/io/Buffered$Kind$.java
package java.io;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

public class Buffered$Kind$ extends $Super$ {
    private final $Kind$ sink;
    private final int capacity;
    private $unit$[] buffer = {};
    private int count;

    public Buffered$Kind$($Kind$ sink) {
        this(sink, 8192);
    }

    public Buffered$Kind$($Kind$ sink, int size) {
        super(sink);
        if (size <= 0) {
            throw new IllegalArgumentException("Buffer size <= 0");
        }
        this.sink = sink;
        capacity = size;
    }

    private void makeRoom(int size) throws IOException {
        if (size > capacity - count) {
            drain();
        }
        if (size < capacity && count + size > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(capacity, 2 * (count + size) + 64));
        }
    }

    private void drain() throws IOException {
        if (count > 0) {
            sink.write(buffer, 0, count);
            count = 0;
        }
    }

    public void write(int unit) throws IOException {
        if (count < buffer.length) {
            buffer[count++] = ($unit$) unit;
        } else {
            write(new $unit$[] {($unit$) unit}, 0, 1);
        }
    }

    public void write($unit$[] units, int offset, int size) throws IOException {
        makeRoom(size);
        if (size >= capacity) {
            sink.write(units, offset, size);
        } else {
            System.arraycopy(units, offset, buffer, count, size);
            count += size;
        }
    }

    public void flush() throws IOException {
        drain();
        sink.flush();
    }

    //# if $Kind$ in Writer
    public void newLine() throws IOException {
        write('\n');
    }

    public void close() throws IOException {
        drain();
        sink.close();
    }
    //# fi
}
//# end
