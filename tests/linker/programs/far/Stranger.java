package far;

/** Its method overrides nothing. */
public class Stranger extends near.Base {
    String local() {
        return "Stranger";
    }

    public static String callOwn(Stranger receiver) {
        return receiver.local();
    }

    public static class Heir extends near.Base.Opened {
        @Override
        public String local() {
            return "Heir";
        }
    }
}
