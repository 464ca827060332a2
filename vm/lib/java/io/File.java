package java.io;

import java.nio.file.Path;
import java.util.StringTokenizer;
import jem.vm.Native;

/** A path below the folder that the user gave the guest. Only files exist: folders do not. */
public class File implements Serializable, Comparable<File> {
    public static final char separatorChar = '/';
    public static final String separator = "/";
    public static final char pathSeparatorChar = ':';
    public static final String pathSeparator = ":";

    private final String path;

    public File(String path) {
        String single = path;
        while (single.contains("//")) {
            single = single.replace("//", "/");
        }
        this.path =
                single.length() > 1 && single.endsWith("/")
                        ? single.substring(0, single.length() - 1)
                        : single;
    }

    public File(String parent, String child) {
        this(parent == null ? child : parent + "/" + child);
    }

    public File(File parent, String child) {
        this(parent == null ? null : parent.path, child);
    }

    /** The file's bytes, which must not be changed, or null. */
    byte[] contents() {
        StringBuilder resolved = new StringBuilder();
        for (StringTokenizer names = new StringTokenizer(path, "/"); names.hasMoreTokens(); ) {
            String name = names.nextToken();
            if (name.equals("..") && resolved.length() > 0) {
                resolved.setLength(resolved.lastIndexOf("/"));
            } else if (!name.equals(".")) {
                resolved.append('/').append(name);
            }
        }
        return isAbsolute() || resolved.length() == 0 ? null : Native.file(resolved.substring(1));
    }

    public String getPath() {
        return path;
    }

    public String getName() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public String getParent() {
        int slash = path.lastIndexOf('/');
        return slash < 0 || path.length() == 1 ? null : path.substring(0, Math.max(slash, 1));
    }

    public File getParentFile() {
        String parent = getParent();
        return parent == null ? null : new File(parent);
    }

    public boolean isAbsolute() {
        return path.startsWith("/");
    }

    public boolean exists() {
        return contents() != null;
    }

    public boolean isFile() {
        return exists();
    }

    public boolean isDirectory() {
        return false;
    }

    public boolean canRead() {
        return exists();
    }

    public boolean canWrite() {
        return false;
    }

    public long length() {
        byte[] bytes = contents();
        return bytes == null ? 0 : bytes.length;
    }

    public Path toPath() {
        return Path.of(path);
    }

    public int compareTo(File other) {
        return path.compareTo(other.path);
    }

    public boolean equals(Object other) {
        return other instanceof File that && path.equals(that.path);
    }

    public int hashCode() {
        return path.hashCode() ^ 1234321;
    }

    public String toString() {
        return path;
    }
}
