package java.util.stream;

import java.util.Iterator;

abstract class ObjectStage<T> extends Stage implements Stream<T> {
    T current;

    ObjectStage() {}

    ObjectStage(Stage before) {
        follow(before);
    }

    @SuppressWarnings("unchecked")
    static <T> ObjectStage<T> open(Stream<? extends T> stream) {
        ObjectStage<T> stage = (ObjectStage<T>) stream;
        stage.claim();
        return stage;
    }

    /** Asks for the iterator only when the first element is wanted. */
    static <T> ObjectStage<T> over(Iterable<? extends T> source) {
        return new ObjectStage<T>() {
            private Iterator<? extends T> it;

            boolean advance() {
                if (it == null) {
                    it = source.iterator();
                }
                return it.hasNext() && give(it.next());
            }
        };
    }

    final boolean give(T element) {
        current = element;
        return true;
    }

    public final Stream<T> sequential() {
        return this;
    }

    public final Stream<T> onClose(Runnable action) {
        addCloser(action);
        return this;
    }

    public final Iterator<T> iterator() {
        claim();

        class Elements extends Lookahead implements Iterator<T> {
            Elements() {
                super(ObjectStage.this);
            }

            public T next() {
                take();
                return current;
            }
        }
        return new Elements();
    }
}
