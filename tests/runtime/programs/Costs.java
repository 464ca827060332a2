/** Each method holds a bytecode that costs_test.cc times. */
public class Costs {
    static final int ROUNDS = 25;

    static int anInt = 7;
    static long aLong = 0x123456789L;
    static float aFloat = 1.7f;
    static double aDouble = 1.7;
    static Object sink;

    int number;
    Object reference;

    interface Task {
        void perform();
    }

    static class First implements Task {
        void act() {
            anInt |= 1;
        }

        public void perform() {
            anInt |= 1;
        }
    }

    static class Second extends First {
        @Override
        void act() {
            anInt |= 2;
        }

        @Override
        public void perform() {
            anInt |= 2;
        }
    }

    static void simple(int a, int b, Costs object, int[] array) {
        anInt = (a + b) * b / a;
        object.number = array[1];
        array[0] = object.number;
        if (a == b) {
            anInt = 7;
        }
    }

    static void storeYoung(Object value) {
        new Costs().reference = value;
        (new Object[1])[0] = value;
    }

    static void storeOld(Costs holder, Object value) {
        holder.reference = value;
    }

    static void storeOldToOld(Costs holder) {
        holder.reference = holder;
    }

    static void storeOldElement(First[] holder, First value) {
        holder[0] = value;
    }

    static void allocate() {
        sink = new Costs();
        sink = new int[4];
    }

    static void callee(int a, int b, int c) {
        int sum = a + b;
        int product = sum * c;
        anInt |= product & 1;
    }

    static void call(First receiver, Task task) {
        receiver.act();
        task.perform();
        callee(1, 2, 3);
    }

    static void test(Object object) {
        anInt |= object instanceof Task ? 1 : 3;
        sink = (First) object;
        synchronized (object) {
            anInt |= 1;
        }
    }

    static int choose(int key) {
        switch (key & 3) {
            case 0, 1 -> key += 1;
            case 2, 3 -> key += 2;
            default -> key = 0;
        }
        return switch (key) {
            case 10, 100, 1000, 10000 -> 1;
            case 20, 200, 2000, 20000 -> 2;
            default -> 0;
        };
    }

    static void calculate(long l, float f, double d) {
        aLong = l < 0 ? 0 : ((l + l) * 3 << 2) / 1001;
        aFloat = (f + 0.3f) * f / 1.1f;
        aDouble = d < 0 ? 0 : (d + 0.3) * d / 1.1;
    }

    public static void main(String[] args) {
        Costs old = new Costs();
        First[] receivers = {new First(), new Second()};
        First[] oldArray = new First[1];
        storeOldElement(new Second[1], new Second()); // so that the linker must keep the check
        System.gc();
        for (int i = 0; i < ROUNDS; i++) {
            simple(3, 4, old, new int[2]);
            storeYoung(old);
            storeOld(old, new Object());
            storeOldToOld(old);
            storeOldElement(oldArray, new Second());
            allocate();
            call(receivers[i % 2], receivers[i % 2]);
            test(receivers[0]);
            choose(i);
            calculate(0x123456789L, 1.7f, 1.7);
        }
    }
}
