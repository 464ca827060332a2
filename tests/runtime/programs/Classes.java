import java.util.Arrays;

/** Lazy initialization, its errors and its threads; mirrors; interning. */
public class Classes {
    static int say(String text) {
        System.out.println(text);
        return text.length();
    }

    interface Plain {
        int VALUE = say("Plain");
    }

    interface WithDefault {
        int VALUE = say("WithDefault");

        default void method() {}
    }

    static class Base {
        static final int CONSTANT = 7;
        static long inherited = say("Base");
    }

    static class Derived extends Base implements Plain, WithDefault {
        static Object own = say("Derived");
    }

    static class Ping {
        static int value = Pong.value + 1;
    }

    static class Pong {
        static int value = Ping.value + 10;
    }

    static class Broken {
        static int value = 1;

        static {
            value = readBroken() / (value - 1);
        }
    }

    static class BrokenHeir extends Broken {}

    static class Fatal {
        static int value = fail();

        static int fail() {
            throw new AssertionError("kept as it is");
        }
    }

    static class Slow {
        static int value = 1;

        static {
            readSlow();
            try {
                Thread.sleep(2);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            value = readSlow() + 1;
        }
    }

    public static class Plugin {
        static int loaded = say("Plugin");

        @Override
        public String toString() {
            return "a plugin";
        }
    }

    public static class Refusing {
        static int loaded = say("Refusing");

        public Refusing() {
            throw new IllegalStateException("refused");
        }
    }

    enum Colour {
        RED,
        GREEN {}
    }

    static int readBroken() {
        return Broken.value;
    }

    static int readSlow() {
        return Slow.value;
    }

    static void order() {
        say("constant " + Derived.CONSTANT + new Derived[1].length + Derived.class.getName());
        say("inherited " + Derived.inherited);
        Derived.own = "stored";
        say("own " + Derived.own + Derived.class.isInstance(new Derived()) + Plain.VALUE);
        say("cycle " + Ping.value + " " + Pong.value);
    }

    static void errors() {
        try {
            readBroken();
        } catch (ExceptionInInitializerError e) {
            say(e + " from " + e.getCause() + " at " + e.getCause().getStackTrace()[0]);
        }
        Check.outcome("again", () -> readBroken());
        Check.outcome("heir", () -> new BrokenHeir());
        Check.outcome("heir again", () -> new BrokenHeir());
        Check.outcome("error", () -> Fatal.value++);
        try {
            readBroken();
        } catch (NoClassDefFoundError e) {
            say(e.getCause() + " at " + e.getCause().getStackTrace()[0]);
        }
    }

    static void race() throws InterruptedException {
        int[] seen = new int[4];
        Thread[] threads = new Thread[seen.length];
        for (int i = 0; i < seen.length; i++) {
            int index = i;
            threads[i] = new Thread(() -> seen[index] = readSlow());
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
        say(Arrays.toString(seen));
    }

    @SuppressWarnings("deprecation")
    static void mirrors() throws ReflectiveOperationException {
        class Local {}
        Class<?>[] types = {
            int.class, void.class, int[][].class, Object.class, Plain.class, Derived.class,
            Derived[].class, Colour.class, Colour.GREEN.getClass(), Local.class
        };
        for (Class<?> type : types) {
            say(type + " " + type.getSimpleName() + " " + type.getCanonicalName() + " "
                    + type.getTypeName() + " " + type.getSuperclass() + " "
                    + type.getComponentType() + " " + type.getPackageName() + " "
                    + type.isEnum() + type.isInterface() + type.isMemberClass()
                    + type.isLocalClass() + Object.class.isAssignableFrom(type));
        }
        say(Arrays.toString(Derived.class.getInterfaces()) + Colour.valueOf("GREEN"));
        say(Class.forName("Classes$Plugin").newInstance().toString());
        Check.outcome("missing", () -> Class.forName("no.Such"));
        Check.outcome("abstract", () -> Plain.class.newInstance());
        ClassLoader loader = Classes.class.getClassLoader();
        say(loader.loadClass("Classes$Refusing") + " " + String.class.getClassLoader());
        say(Plugin.class.getDeclaredConstructor().newInstance() + " ");
        say("in " + Local.class.getEnclosingClass());
        Check.outcome("wrapped", () -> Refusing.class.getConstructor().newInstance());
        Check.outcome("unwrapped", () -> Refusing.class.newInstance());
        Check.outcome("cast", () -> String.class.cast(1));
    }

    static void interning() {
        String built = new StringBuilder("lite").append("ral").toString();
        say((built == "literal") + " " + (built.intern() == "literal"));
        String[] kept = new String[100];
        for (int i = 0; i < 3000; i++) {
            kept[i % kept.length] = ("fresh " + i).intern();
        }
        System.gc();
        say("" + (kept[99] == ("fresh " + (2992 + built.length())).intern()));
    }

    public static void main(String[] args) throws Exception {
        order();
        errors();
        race();
        mirrors();
        interning();
    }
}
