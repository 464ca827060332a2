/** Runs against the classes of ../changed, which take the place of those it was compiled with. */
public class Stale {
    static void report(Runnable action) {
        try {
            action.run();
            System.out.println("returned");
        } catch (LinkageError error) {
            System.out.println(error.getClass().getName());
        }
    }

    static class Both implements near.Api.First, near.Api.Second {}

    static class Orphan extends near.Removed {}

    static void callCommon(near.Api.First receiver) {
        receiver.common();
    }

    public static void main(String[] arguments) {
        near.Api api = new near.Api();
        Object nothing = null;
        report(() -> new near.Removed());
        report(() -> new Orphan());
        report(() -> System.out.println(new near.Removed[0].length));
        report(() -> System.out.println(nothing instanceof near.Removed));
        report(() -> System.out.println((near.Removed) nothing == null));
        report(() -> System.out.println((Object) api instanceof near.Removed));
        report(() -> api.removed());
        report(() -> api.removed());
        report(() -> api.removedField++);
        report(() -> api.madeStatic());
        report(() -> api.madePrivate());
        report(() -> api.unbound());
        report(() -> new near.Api.MadeAbstract());
        report(() -> new Both().common());
        report(() -> new Both().madeAbstract());
        report(() -> callCommon(new near.Api.Deserter()));
    }
}
