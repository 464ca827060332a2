package java.util;

import java.io.Serializable;

public class LinkedList<E> extends AbstractSequentialList<E>
        implements List<E>, Deque<E>, Cloneable, Serializable {
    private static final class Node<E> {
        E element;
        Node<E> previous;
        Node<E> next;
    }

    /** The list is a ring through this node, whose element is null. */
    private final Node<E> ends = new Node<>();

    private int size;

    public LinkedList() {
        ends.previous = ends;
        ends.next = ends;
    }

    public LinkedList(Collection<? extends E> elements) {
        this();
        addAll(elements);
    }

    private void linkBefore(Node<E> next, E element) {
        Node<E> node = new Node<>();
        node.element = element;
        node.previous = next.previous;
        node.next = next;
        next.previous.next = node;
        next.previous = node;
        size++;
        modCount++;
    }

    private E unlink(Node<E> node) {
        if (node != ends) {
            node.previous.next = node.next;
            node.next.previous = node.previous;
            size--;
            modCount++;
        }
        return node.element;
    }

    /** The index may be the size, which gives the end. */
    private Node<E> nodeAt(int index) {
        checkPosition(index, size);
        Node<E> node = ends;
        if (index < size >> 1) {
            for (int i = -1; i < index; i++) {
                node = node.next;
            }
        } else {
            for (int i = size; i > index; i--) {
                node = node.previous;
            }
        }
        return node;
    }

    private Node<E> elementNode(int index) {
        if (index == size) {
            throw badIndex(index, size);
        }
        return nodeAt(index);
    }

    private Node<E> existing(Node<E> node) {
        if (node == ends) {
            throw new NoSuchElementException();
        }
        return node;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean add(E element) {
        linkBefore(ends, element);
        return true;
    }

    public void add(int index, E element) {
        linkBefore(nodeAt(index), element);
    }

    public boolean addAll(Collection<? extends E> others) {
        return addAll(size, others);
    }

    public void addFirst(E element) {
        linkBefore(ends.next, element);
    }

    public void addLast(E element) {
        linkBefore(ends, element);
    }

    public E get(int index) {
        return elementNode(index).element;
    }

    public E set(int index, E element) {
        Node<E> node = elementNode(index);
        E old = node.element;
        node.element = element;
        return old;
    }

    public E remove(int index) {
        return unlink(elementNode(index));
    }

    public E getFirst() {
        return existing(ends.next).element;
    }

    public E getLast() {
        return existing(ends.previous).element;
    }

    public E removeFirst() {
        return unlink(existing(ends.next));
    }

    public E removeLast() {
        return unlink(existing(ends.previous));
    }

    public E pollFirst() {
        return unlink(ends.next);
    }

    public E pollLast() {
        return unlink(ends.previous);
    }

    public E peekFirst() {
        return ends.next.element;
    }

    public E peekLast() {
        return ends.previous.element;
    }

    public void clear() {
        ends.previous = ends;
        ends.next = ends;
        size = 0;
        modCount++;
    }

    public Object clone() {
        return new LinkedList<>(this);
    }

    public ListIterator<E> listIterator(int index) {
        return new Walker(index);
    }

    public Iterator<E> descendingIterator() {
        Walker walker = new Walker(size);
        return new Iterator<E>() {
            public boolean hasNext() {
                return walker.hasPrevious();
            }

            public E next() {
                return walker.previous();
            }

            public void remove() {
                walker.remove();
            }
        };
    }

    private final class Walker implements ListIterator<E> {
        private Node<E> next;
        private Node<E> last;
        private int index;
        private int expected = modCount;

        Walker(int index) {
            next = nodeAt(index);
            this.index = index;
        }

        public boolean hasNext() {
            return index < size;
        }

        public boolean hasPrevious() {
            return index > 0;
        }

        public int nextIndex() {
            return index;
        }

        public int previousIndex() {
            return index - 1;
        }

        public E next() {
            visit(next);
            next = next.next;
            index++;
            return last.element;
        }

        public E previous() {
            visit(next.previous);
            next = last;
            index--;
            return last.element;
        }

        private void visit(Node<E> node) {
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
            if (node == ends) {
                throw new NoSuchElementException();
            }
            last = node;
        }

        private Node<E> lastVisited() {
            if (last == null) {
                throw new IllegalStateException();
            }
            visit(last);
            return last;
        }

        public void remove() {
            if (lastVisited() == next) {
                next = next.next;
            } else {
                index--;
            }
            unlink(last);
            last = null;
            expected++;
        }

        public void set(E element) {
            lastVisited().element = element;
        }

        public void add(E element) {
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
            linkBefore(next, element);
            last = null;
            index++;
            expected++;
        }
    }
}
