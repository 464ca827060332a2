package java.io;

import jem.Console;
import jem.vm.Native;

/** There are only those of the standard streams. */
public final class FileDescriptor {
    public static final FileDescriptor out = new FileDescriptor(Native.STDOUT);
    public static final FileDescriptor err = new FileDescriptor(Native.STDERR);

    final OutputStream stream;

    private FileDescriptor(int number) {
        stream = new Console(number);
    }
}
