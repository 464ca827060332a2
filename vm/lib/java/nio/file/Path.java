package java.nio.file;

import java.io.File;

public interface Path {
    File toFile();

    static Path of(String first, String... more) {
        File file = new File(more.length == 0 ? first : first + "/" + String.join("/", more));
        return new Path() {
            public File toFile() {
                return file;
            }

            public boolean equals(Object other) {
                return other instanceof Path that && file.equals(that.toFile());
            }

            public int hashCode() {
                return file.hashCode();
            }

            public String toString() {
                return file.getPath();
            }
        };
    }

    default Path getFileName() {
        return of(toFile().getName());
    }

    default Path getParent() {
        String parent = toFile().getParent();
        return parent == null ? null : of(parent);
    }

    default Path resolve(String other) {
        return other.startsWith("/") ? of(other) : of(toString(), other);
    }

    default Path resolve(Path other) {
        return resolve(other.toString());
    }
}
