package java.lang;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import jem.vm.Native;

/** There is one loader. It finds the classes that were linked, and the class path's resources. */
public class ClassLoader {
    private static final ClassLoader SYSTEM = new ClassLoader();

    private ClassLoader() {}

    public static ClassLoader getSystemClassLoader() {
        return SYSTEM;
    }

    public static InputStream getSystemResourceAsStream(String path) {
        byte[] bytes = Native.resource(path);
        return bytes == null ? null : new ByteArrayInputStream(bytes);
    }

    public InputStream getResourceAsStream(String path) {
        return getSystemResourceAsStream(path);
    }

    public Class<?> loadClass(String name) throws ClassNotFoundException {
        return Class.forName(name, false, this);
    }
}
