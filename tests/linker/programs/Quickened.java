import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Vector;

/** Is linked and not run. A test looks at what main's bytecodes become, by their lines. */
public class Quickened {
    static Object root;
    int narrow;
    long wide;
    Object reference;

    interface Task {
        void perform();
    }

    static class Only implements Task {
        static Object made = new Object();

        @Override
        public void perform() {
            fill(new String[1], made);
            new ArrayList<>().add(this);
            new HashMap<>().put(this, this);
            new ArrayDeque<>().add(this);
            new Vector<>().add(this);
        }
    }

    static void fill(Object[] array, Object value) {
        array[0] = value;
    }

    void set(Object value) {
        reference = value;
    }

    public static void main(String[] arguments) {
        Task task = new Only();
        Quickened self = new Quickened();
        self.narrow = 1;
        self.wide = 2;
        self.reference = task;
        root = self;
        self.set(self);
        task.perform();
        root = Only.made;
    }
}
