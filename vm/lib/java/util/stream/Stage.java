package java.util.stream;

import java.util.NoSuchElementException;

/** One step of a stream. A subclass for each element type holds the current element. */
abstract class Stage {
    private boolean used;
    private Runnable closer;

    /** Moves to the next element, if there is one. */
    abstract boolean advance();

    final void claim() {
        if (used) {
            throw new IllegalStateException("stream has already been operated upon or closed");
        }
        used = true;
    }

    /** Takes over what closing the stage before has to do. */
    final void follow(Stage before) {
        closer = before.closer;
    }

    final void addCloser(Runnable action) {
        Runnable earlier = closer;
        closer =
                earlier == null
                        ? action
                        : () -> {
                            earlier.run();
                            action.run();
                        };
    }

    public final void close() {
        Runnable action = closer;
        used = true;
        closer = null;
        if (action != null) {
            action.run();
        }
    }

    final long drain() {
        long count = 0;
        while (advance()) {
            count++;
        }
        return count;
    }

    static long checkCount(long count) {
        if (count < 0) {
            throw new IllegalArgumentException(Long.toString(count));
        }
        return count;
    }

    /** The part of an iterator that does not depend on the element type. */
    static class Lookahead {
        private final Stage stage;
        private boolean fetched;
        private boolean more;

        Lookahead(Stage stage) {
            this.stage = stage;
        }

        public final boolean hasNext() {
            if (!fetched) {
                more = stage.advance();
                fetched = true;
            }
            return more;
        }

        final void take() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            fetched = false;
        }
    }
}
