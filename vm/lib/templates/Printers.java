// PrintStream and PrintWriter, which differ in how text reaches what they wrap.

//# for Name,Super,Sink in PrintStream,FilterOutputStream,OutputStream PrintWriter,Writer,Writer
//# file java/io/$Name$.java
package java.io;

import java.nio.charset.Charset;
import java.util.Locale;
import jem.Encoding;

public class $Name$ extends $Super$ implements Appendable {
    private final boolean autoFlush;
    private boolean failed;
    private boolean closed;
    //# if $Name$ in PrintStream
    private final Charset charset;

    public PrintStream(OutputStream out, boolean autoFlush) {
        super(out);
        this.autoFlush = autoFlush;
        charset = null;
    }

    public PrintStream(OutputStream out, boolean autoFlush, Charset charset) {
        super(out);
        this.autoFlush = autoFlush;
        this.charset = charset;
    }

    public PrintStream(OutputStream out, boolean autoFlush, String charset)
            throws UnsupportedEncodingException {
        this(out, autoFlush, Encoding.named(charset));
    }

    public void write(byte[] bytes, int offset, int count) {
        try {
            open().write(bytes, offset, count);
            if (autoFlush) {
                out.flush();
            }
        } catch (IOException e) {
            failed = true;
        }
    }

    public void writeBytes(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    /** All text goes through here in one piece, so that the lines of threads do not mix. */
    protected void emit(String text, boolean endLine) {
        String whole = endLine ? text.concat("\n") : text;
        writeBytes(charset == null ? whole.getBytes() : whole.getBytes(charset));
    }
    //# fi

    //# if $Name$ in PrintWriter
    protected Writer out;

    public PrintWriter(Writer out, boolean autoFlush) {
        this.out = out;
        this.autoFlush = autoFlush;
    }

    public PrintWriter(OutputStream out) {
        this(out, false);
    }

    public PrintWriter(OutputStream out, boolean autoFlush) {
        this(new OutputStreamWriter(out), autoFlush);
    }

    public PrintWriter(OutputStream out, boolean autoFlush, Charset charset) {
        this(new OutputStreamWriter(out, charset), autoFlush);
    }

    public void write(char[] chars, int offset, int count) {
        try {
            open().write(chars, offset, count);
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(char[] chars) {
        write(chars, 0, chars.length);
    }

    public void write(String text, int offset, int count) {
        try {
            open().write(text, offset, count);
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(String text) {
        write(text, 0, text.length());
    }

    private synchronized void emit(String text, boolean endLine) {
        write(text);
        if (endLine) {
            write('\n');
            if (autoFlush) {
                flush();
            }
        }
    }
    //# fi

    public $Name$(String path) throws FileNotFoundException {
        this(new FileOutputStream(path));
    }

    public $Name$(File file) throws FileNotFoundException {
        this(file.getPath());
    }

    public $Name$($Sink$ out) {
        this(out, false);
    }

    private $Sink$ open() throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
        return out;
    }

    public void write(int unit) {
        try {
            open().write(unit);
        } catch (IOException e) {
            failed = true;
        }
    }

    public void flush() {
        try {
            open().flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            failed = true;
        }
        closed = true;
    }

    public boolean checkError() {
        if (!closed) {
            flush();
        }
        return failed;
    }

    protected void setError() {
        failed = true;
    }

    protected void clearError() {
        failed = false;
    }

    public void print(String text) {
        emit(text == null ? "null" : text, false);
    }

    public void print(Object object) {
        print(String.valueOf(object));
    }

    public void print(boolean b) {
        emit(String.valueOf(b), false);
    }

    public void print(char c) {
        emit(String.valueOf(c), false);
    }

    public void print(char[] chars) {
        emit(String.valueOf(chars), false);
    }

    public void print(int number) {
        emit(Integer.toString(number), false);
    }

    public void print(long number) {
        emit(Long.toString(number), false);
    }

    public void print(float number) {
        emit(Float.toString(number), false);
    }

    public void print(double number) {
        emit(Double.toString(number), false);
    }

    public void println() {
        emit("", true);
    }

    public void println(String text) {
        emit(text == null ? "null" : text, true);
    }

    public void println(Object object) {
        println(String.valueOf(object));
    }

    public void println(boolean b) {
        emit(String.valueOf(b), true);
    }

    public void println(char c) {
        emit(String.valueOf(c), true);
    }

    public void println(char[] chars) {
        emit(String.valueOf(chars), true);
    }

    public void println(int number) {
        emit(Integer.toString(number), true);
    }

    public void println(long number) {
        emit(Long.toString(number), true);
    }

    public void println(float number) {
        emit(Float.toString(number), true);
    }

    public void println(double number) {
        emit(Double.toString(number), true);
    }

    public $Name$ format(String format, Object... arguments) {
        emit(String.format(format, arguments), false);
        if (autoFlush) {
            flush();
        }
        return this;
    }

    public $Name$ format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }

    public $Name$ printf(String format, Object... arguments) {
        return format(format, arguments);
    }

    public $Name$ printf(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }

    public $Name$ append(CharSequence text) {
        print(text);
        return this;
    }

    public $Name$ append(CharSequence text, int start, int end) {
        return append(String.valueOf(text).substring(start, end));
    }

    public $Name$ append(char c) {
        print(c);
        return this;
    }
}
//# end
