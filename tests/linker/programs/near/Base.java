package near;

/** With its subclasses in both packages, the cases of overriding a package-private method. */
public class Base {
    public String name() {
        return "base";
    }

    protected String guarded() {
        return "guarded";
    }

    String local() {
        return "Base";
    }

    public static String callLocal(Base receiver) {
        return receiver.local();
    }

    public static class Opened extends Base {
        @Override
        public String local() {
            return "Opened";
        }
    }

    public static class Returned extends far.Stranger {
        @Override
        String local() {
            return "Returned";
        }
    }
}
