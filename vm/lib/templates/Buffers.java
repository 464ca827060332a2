// The buffered and pushback streams, for bytes and for characters. Their buffers start small,
// because the heap is.

//# for Kind,Super,unit,mask in InputStream,FilterInputStream,byte,0xff Reader,Reader,char,0xffff
//# file java/io/Buffered$Kind$.java
package java.io;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

public class Buffered$Kind$ extends $Super$ {
    private static final int MOST_AT_FIRST = 512;

    private final $Kind$ source;
    private $unit$[] buffer;
    private int next;
    private int end;
    private int mark = -1;
    private int markLimit;

    public Buffered$Kind$($Kind$ source) {
        this(source, MOST_AT_FIRST);
    }

    public Buffered$Kind$($Kind$ source, int size) {
        super(source);
        if (size <= 0) {
            throw new IllegalArgumentException("Buffer size <= 0");
        }
        this.source = source;
        buffer = new $unit$[Math.min(size, MOST_AT_FIRST)];
    }

    /** Reads more into the empty buffer, keeping what a reset may need. False at the end. */
    private boolean fill() throws IOException {
        if (buffer == null) {
            throw new IOException("Stream closed");
        }
        int kept = mark < 0 ? 0 : end - mark;
        if (kept == buffer.length && kept >= markLimit) {
            mark = -1;
            kept = 0;
        }
        System.arraycopy(buffer, end - kept, buffer, 0, kept);
        buffer = kept == buffer.length ? Arrays.copyOf(buffer, 2 * kept) : buffer;
        mark = Math.min(mark, 0);
        next = kept;
        end = kept;
        end += Math.max(source.read(buffer, kept, buffer.length - kept), 0);
        return next < end;
    }

    public int read() throws IOException {
        return next < end || fill() ? buffer[next++] & $mask$ : -1;
    }

    public int read($unit$[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        int total = 0;
        while (total < count && (total == 0 || hasMore()) && (next < end || fill())) {
            int taken = Math.min(count - total, end - next);
            System.arraycopy(buffer, next, target, offset + total, taken);
            next += taken;
            total += taken;
        }
        return total == 0 && count > 0 ? -1 : total;
    }

    public long skip(long count) throws IOException {
        long skipped = 0;
        while (skipped < count && read() >= 0) {
            skipped++;
        }
        return skipped;
    }

    public boolean markSupported() {
        return true;
    }

    public void mark(int limit) {
        mark = next;
        markLimit = limit;
    }

    public void close() throws IOException {
        buffer = null;
        next = end;
        source.close();
    }

    //# if $Kind$ in InputStream
    private boolean hasMore() throws IOException {
        return available() > 0;
    }

    public int available() throws IOException {
        return end - next + source.available();
    }

    public void reset() throws IOException {
        if (mark < 0) {
            throw new IOException("Resetting to invalid mark");
        }
        next = mark;
    }
    //# fi

    //# if $Kind$ in Reader
    private boolean hasMore() throws IOException {
        return ready();
    }

    public boolean ready() throws IOException {
        return next < end || source.ready();
    }

    public void reset() throws IOException {
        if (mark < 0) {
            throw new IOException("Stream not marked");
        }
        next = mark;
    }

    public String readLine() throws IOException {
        String line = null;
        while (next < end || fill()) {
            int start = next;
            while (next < end && buffer[next] != '\n' && buffer[next] != '\r') {
                next++;
            }
            String part = new String(buffer, start, next - start);
            line = line == null ? part : line.concat(part);
            if (next < end) {
                if (buffer[next++] == '\r' && (next < end || fill()) && buffer[next] == '\n') {
                    next++;
                }
                break;
            }
        }
        return line;
    }

    public Stream<String> lines() {
        return Stream.generate(this::uncheckedLine).takeWhile(Objects::nonNull);
    }

    private String uncheckedLine() {
        try {
            return readLine();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
    //# fi
}

//# file java/io/Pushback$Kind$.java
package java.io;

import java.util.Objects;

public class Pushback$Kind$ extends Filter$Kind$ {
    private final $unit$[] pushed;
    private int count;

    public Pushback$Kind$($Kind$ source) {
        this(source, 1);
    }

    public Pushback$Kind$($Kind$ source, int size) {
        super(source);
        if (size <= 0) {
            throw new IllegalArgumentException("size <= 0");
        }
        pushed = new $unit$[size];
    }

    public int read() throws IOException {
        return count > 0 ? pushed[--count] & $mask$ : in.read();
    }

    public int read($unit$[] target, int offset, int size) throws IOException {
        Objects.checkFromIndexSize(offset, size, target.length);
        int total = 0;
        while (total < size && count > 0) {
            target[offset + total++] = pushed[--count];
        }
        int got = total < size ? in.read(target, offset + total, size - total) : 0;
        return got < 0 && total > 0 ? total : total + got;
    }

    public void unread(int unit) throws IOException {
        unread(new $unit$[] {($unit$) unit});
    }

    public void unread($unit$[] units) throws IOException {
        unread(units, 0, units.length);
    }

    public void unread($unit$[] units, int offset, int size) throws IOException {
        if (size > pushed.length - count) {
            //# if $Kind$ in InputStream
            throw new IOException("Push back buffer is full");
            //# fi
            //# if $Kind$ in Reader
            throw new IOException("Pushback buffer overflow");
            //# fi
        }
        for (int i = size - 1; i >= 0; i--) {
            pushed[count++] = units[offset + i];
        }
    }

    public long skip(long size) throws IOException {
        int dropped = (int) Math.max(0, Math.min(size, count));
        count -= dropped;
        return dropped + in.skip(size - dropped);
    }

    public boolean markSupported() {
        return false;
    }

    //# if $Kind$ in InputStream
    public int available() throws IOException {
        return count + in.available();
    }
    //# fi

    //# if $Kind$ in Reader
    public boolean ready() throws IOException {
        return count > 0 || in.ready();
    }
    //# fi
}
//# end

//# for Kind,Super,unit in OutputStream,FilterOutputStream,byte Writer,Writer,char
//# file java/io/Buffered$Kind$.java
package java.io;

import java.util.Arrays;

public class Buffered$Kind$ extends $Super$ {
    private final $Kind$ sink;
    private final int capacity;
    private $unit$[] buffer = {};
    private int count;
    //# if $Kind$ in Writer
    private boolean closed;
    //# fi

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
        //# if $Kind$ in Writer
        if (closed) {
            throw new IOException("Stream closed");
        }
        //# fi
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
        closed = true;
        buffer = new char[0];
        sink.close();
    }
    //# fi
}
//# end
