/** When a class is initialized, where the linker drops the check and where it must not. */
public class Initializers {
    static {
        say("main class");
    }

    static int say(String text) {
        System.out.println(text);
        return text.length();
    }

    interface Quiet {
        int VALUE = say("Quiet");
    }

    interface Loud {
        int NOISE = say("Loud");

        default void method() {}
    }

    interface Louder extends Loud {
        int MORE = say("Louder");
    }

    static class Parent {
        static final long CONSTANT = 1L << 50;
        static final String TEXT = "text";
        static int inherited = say("Parent");

        static void empty() {}
    }

    static class Child extends Parent implements Quiet, Louder {
        static int own = say("Child");

        static int getOwn() {
            return own;
        }

        static int quiet() {
            return VALUE;
        }
    }

    static class OnlyEmpty {
        static {
            say("OnlyEmpty");
        }

        static void empty() {}
    }

    static class Ping {
        static int value = Pong.value + 1;
    }

    static class Pong {
        static int value = Ping.value + 10;
    }

    static class Broken {
        static Object value = new int[-say("Broken")];
    }

    static class BrokenChild extends Broken {}

    static class Named {
        static {
            say("Named");
        }

        private Named() {
            say("constructed");
        }

        @Override
        public String toString() {
            return "named";
        }
    }

    static class Computed1 {
        @Override
        public String toString() {
            return "computed";
        }
    }

    static void report(Runnable action) {
        try {
            action.run();
        } catch (LinkageError error) {
            say(error.getClass().getName());
        }
    }

    @SuppressWarnings("deprecation")
    static void make(String name) {
        try {
            say(Class.forName(name).newInstance().toString());
        } catch (ReflectiveOperationException refused) {
            say(refused.getClass().getName());
        }
    }

    public static void main(String[] arguments) {
        Object nothing = new Child[1][1];
        say(Child.class.getName() + (nothing instanceof Child) + Child.CONSTANT + Child.TEXT);
        say("inherited " + Child.inherited);
        Child.empty();
        say("own " + Child.getOwn());
        say("quiet " + Child.quiet());
        say("more " + Child.MORE);
        OnlyEmpty.empty();
        say(Ping.value + " " + Pong.value);
        report(() -> new BrokenChild());
        report(() -> Broken.value = null);
        report(() -> new BrokenChild());
        make("Initializers$Named");
        make("Initializers$Computed" + arguments.length);
        make("Initializers$Loud");
        make("Initializers$Absent");
        make("Trace");
        make("near/Base");
        make("near.Api$First");
    }
}
