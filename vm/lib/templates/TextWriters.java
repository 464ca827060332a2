// The two writers that collect text in memory.

//# for Name,Buffer in StringWriter,StringBuffer CharArrayWriter,StringBuilder
//# file java/io/$Name$.java
package java.io;

public class $Name$ extends Writer {
    private final $Buffer$ buffer;

    public $Name$() {
        this(16);
    }

    public $Name$(int capacity) {
        buffer = new $Buffer$(capacity);
    }

    public void write(int c) {
        buffer.append((char) c);
    }

    public void write(char[] chars, int offset, int count) {
        buffer.append(chars, offset, count);
    }

    public void write(String text) {
        buffer.append(text);
    }

    public void write(String text, int offset, int count) {
        buffer.append(text, offset, offset + count);
    }

    public $Name$ append(CharSequence text) {
        buffer.append(text);
        return this;
    }

    public $Name$ append(CharSequence text, int start, int end) {
        buffer.append(text, start, end);
        return this;
    }

    public $Name$ append(char c) {
        buffer.append(c);
        return this;
    }

    public void flush() {}

    public void close() {}

    public String toString() {
        return buffer.toString();
    }

    //# if $Name$ in StringWriter
    public StringBuffer getBuffer() {
        return buffer;
    }
    //# fi

    //# if $Name$ in CharArrayWriter
    public int size() {
        return buffer.length();
    }

    public void reset() {
        buffer.setLength(0);
    }

    public char[] toCharArray() {
        return toString().toCharArray();
    }

    public void writeTo(Writer out) throws IOException {
        out.write(toString());
    }
    //# fi
}
//# end
