import far.Stranger;
import near.Base;

/** Which method a call selects, and what is left of it once it is bound or replaced. */
public class Calls {
    interface Top {
        default String who() {
            return "Top" + hidden();
        }

        private String hidden() {
            return "!";
        }

        static String who(int unused) {
            return "static";
        }
    }

    interface Left extends Top {
        @Override
        default String who() {
            return "Left>" + Top.super.who();
        }
    }

    interface Right extends Top {}

    interface Never {
        void call();
    }

    static class Diamond implements Right, Left {}

    static class Plain {
        public String who() {
            return "Plain";
        }

        private String secret() {
            return "outer";
        }

        String many(long a, long b, long c, long d, int e) {
            return "Plain" + (a + b + c + d + e);
        }
    }

    static class ClassWins extends Plain implements Left {
        String secret() {
            return "inner";
        }

        @Override
        String many(long a, long b, long c, long d, int e) {
            return super.many(e, d, c, b, 0) + a;
        }
    }

    static class Deeper extends Diamond {
        @Override
        public String who() {
            return "Deeper>" + super.who();
        }
    }

    static class Bean {
        private static long shared = 9;
        private long wide;
        private Object thing;
        private Bean next;

        static long getShared() {
            return shared;
        }

        long getWide() {
            return wide;
        }

        void setWide(long value) {
            wide = value;
        }

        Object getThing() {
            return thing;
        }

        void setThing(Object value) {
            thing = value;
        }

        long nextWide() {
            return next.wide;
        }

        void ignore(int value) {}

        synchronized double locked(boolean fail) {
            if (fail) {
                throw new IllegalStateException();
            }
            notifyAll();
            return 2.5;
        }

        static synchronized boolean lockedClass() {
            return Thread.holdsLock(Bean.class);
        }
    }

    static void selection() {
        for (Top top : new Top[] {new Diamond(), new ClassWins(), new Deeper(), new Right() {}}) {
            System.out.println(top.who());
        }
        for (Plain plain : new Plain[] {new Plain(), new ClassWins()}) {
            System.out.println(plain.secret() + plain.many(1, 2, 3, 4, 5) + Top.who(0));
        }
        Base[] bases = {
            new Base(), new Stranger(), new Base.Opened(), new Stranger.Heir(), new Base.Returned()
        };
        for (Base base : bases) {
            String own = base instanceof Stranger stranger ? Stranger.callOwn(stranger) : "";
            System.out.println(Base.callLocal(base) + " " + own);
        }
        for (Object object : new Object[] {new int[0], "text", new String[0][0]}) {
            System.out.println(object.equals(object) + " " + object.getClass().getSimpleName());
        }
    }

    public static void main(String[] arguments) {
        selection();
        Bean bean = new Bean();
        Bean none = null;
        bean.setWide(1L << 40);
        bean.setThing("thing");
        System.out.println(bean.getWide() + " " + bean.getThing() + Bean.getShared());
        Trace.attempt(() -> none.getWide());
        Trace.attempt(() -> none.setThing(bean));
        Trace.attempt(() -> none.ignore(1));
        Trace.attempt(() -> bean.nextWide());
        Trace.attempt(() -> ((Never) null).call());
        Trace.attempt(() -> bean.locked(true));
        System.out.println(bean.locked(false) + " " + Thread.holdsLock(bean) + Bean.lockedClass());
        assert false : "assertions are off";
    }
}
