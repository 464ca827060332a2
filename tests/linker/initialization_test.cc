// Class initialization against OpenJDK, on generated families of classes and interfaces.
//
// Initializers use one another in cycles, fail, let instances escape, and start threads on those.
// The output does not depend on the schedule: only the main thread starts an initializer, and
// another thread reads only a class that has begun, so it must see that class's final state.
#include <gmock/gmock.h>

#include <cstdlib>
#include <random>

#include "tests/support/command.h"

namespace {

using std::to_string;
using testing::HasSubstr;

constexpr unsigned FAMILIES = 40;
constexpr unsigned TYPES = 7;
constexpr unsigned USES = 6;

const char *const DRIVER = R"(
import java.util.*;
import java.util.function.IntSupplier;

interface Subject {
    int use(int index);
    int target(int index);
}

class Probe extends Thread {
    final Subject subject;
    final int index;
    String result;

    Probe(Subject subject, int index) {
        this.subject = subject;
        this.index = index;
    }

    public void run() {
        try {
            result = "read " + subject.use(index);
        } catch (Error error) {
            result = error.toString();
        }
    }
}

class Log {
    static final Set<Integer> begun = new HashSet<>();
    static final List<Subject> escaped = new ArrayList<>();
    static final List<Probe> probes = new ArrayList<>();

    static void say(Object text) { System.out.println(text); }
    static void begin(int type) { begun.add(type); say("begin " + type); }
    static int end(int type) { say("end " + type); return 100 + type; }
    static int escape(Subject subject) { escaped.add(subject); return 0; }
    static int fail(boolean error) { if (error) throw new Error(); throw new RuntimeException(); }

    static int forName(Class<?> type) {
        try {
            return Class.forName(type.getName()).getName().length();
        } catch (ClassNotFoundException missing) {
            return -1;
        }
    }

    static int probe(int first) {
        for (Subject subject : escaped) {
            for (int index = first; subject.target(index) >= 0; index += 2) {
                if (begun.contains(subject.target(index))) {
                    probes.add(new Probe(subject, index));
                    probes.get(probes.size() - 1).start();
                }
            }
        }
        Thread.yield();
        Thread.yield();
        return 0;
    }

    static void finish() throws InterruptedException {
        for (int i = 0; i < escaped.size(); i++) {
            for (int index = 0; escaped.get(i).target(index) >= 0; index++) {
                Probe here = new Probe(escaped.get(i), index);
                here.run();
                say("afterwards: " + here.result);
            }
        }
        for (Probe probe : probes) {
            probe.join();
            say("thread: " + probe.result);
        }
        begun.clear();
        escaped.clear();
        probes.clear();
    }
}
)";

// Puts the number in place of each '#'.
std::string with(std::string text, unsigned number) {
    for (size_t at = 0; (at = text.find('#', at)) != std::string::npos;) {
        text.replace(at, 1, to_string(number));
    }
    return text;
}

class Family {
  public:
    explicit Family(std::mt19937 &random) : random_(random) {
        for (unsigned self = 0; self < TYPES; self++) {
            Type type = {self > 0 && one_in(3), !one_in(5), {}};
            bool extends = false;
            for (unsigned other = self; other-- > 0;) {
                const bool may = types_[other].is_interface || !(type.is_interface || extends);
                if (may && one_in(2)) {
                    type.parents.push_back(other);
                    extends |= !types_[other].is_interface;
                }
            }
            types_.push_back(type);
        }
    }

    std::string members() {
        std::string text;
        for (unsigned self = 0; self < TYPES; self++) {
            text += types_[self].is_interface ? interface_text(self) : class_text(self);
        }
        text += "static void run() throws InterruptedException {\n";
        for (unsigned step = 0; step < TYPES; step++) {
            text += caught(use_of(below(TYPES)));
        }
        return text + "Log.finish();\n}\n";
    }

  private:
    struct Type {
        bool is_interface;
        bool has_initializer;
        std::vector<unsigned> parents;
    };

    std::mt19937 &random_;
    std::vector<Type> types_;

    unsigned below(size_t limit) {
        return static_cast<unsigned>(random_() % limit);
    }

    bool one_in(unsigned chances) {
        return below(chances) == 0;
    }

    // Mostly the type itself or an ancestor, since it is their guards that seem needless.
    unsigned near(unsigned self) {
        const std::vector<unsigned> &parents = types_[self].parents;
        if (one_in(5)) {
            return below(TYPES);
        }
        return parents.empty() || one_in(3) ? self : near(parents[below(parents.size())]);
    }

    unsigned any_class() {
        const unsigned type = below(TYPES);
        return types_[type].is_interface ? any_class() : type;
    }

    // An expression that must initialize the type.
    std::string use_of(unsigned type) {
        static const std::vector<std::string> forms = {
            "T#.value#",
            "T#.get#()",
            "((IntSupplier) T#::get#).getAsInt()",
            "((IntSupplier) () -> T#.value#).getAsInt()",
            "Log.forName(T#.class)",
            "(T#.sink# = 1)",
            "new T#().seen#",
        };
        const size_t for_classes_only = 2;
        return with(forms[below(forms.size() - (types_[type].is_interface ? for_classes_only : 0))],
                    type);
    }

    static std::string caught(const std::string &expression) {
        return "try { Log.say(" + expression + "); } catch (Error e) { Log.say(e); }\n";
    }

    std::string action(unsigned self) {
        switch (below(4)) {
        case 0:
            return with("Log.escape(new T#())",
                        types_[self].is_interface || one_in(2) ? any_class() : self);
        case 1:
            return with("Log.probe(#)", below(2));
        default:
            return use_of(one_in(2) ? near(self) : below(TYPES));
        }
    }

    std::string initializer(unsigned self) {
        if (!types_[self].has_initializer) {
            return with("static final int value# = 7;\n", self);
        }
        std::string text = "static int value# = initialize#();\n"
                           "static int initialize#() {\nLog.begin(#);\n";
        for (unsigned count = below(6); count > 0; count--) {
            const std::string step = action(self);
            text += one_in(3) ? "Log.say(" + step + ");\n" : caught(step);
        }
        if (one_in(6)) {
            text += one_in(2) ? "Log.fail(true);\n" : "Log.fail(false);\n";
        }
        return with(text + "return Log.end(#);\n}\n", self);
    }

    std::string parents(unsigned self, bool interfaces) const {
        std::string text;
        for (const unsigned parent : types_[self].parents) {
            text += types_[parent].is_interface == interfaces ? with(", T#", parent) : "";
        }
        return text;
    }

    std::string interface_text(unsigned self) {
        std::string text = "interface T# extends Subject" + parents(self, true) + " {\n";
        text += initializer(self);
        text += "static int get#() { return value#; }\n";
        text += has_default(self) ? "default int inherited#() { return value#; }\n" : "";
        return with(text + "}\n", self);
    }

    static bool has_default(unsigned type) {
        return type % 3 != 0;
    }

    bool inherits(unsigned self, unsigned ancestor) const {
        bool found = self == ancestor;
        for (const unsigned parent : types_[self].parents) {
            found |= inherits(parent, ancestor);
        }
        return found;
    }

    // Each use is made from an instance method, a static method, or a default method.
    std::string uses(unsigned self) {
        std::string methods;
        std::string cases;
        std::string targets;
        for (unsigned index = 0; index < USES; index++) {
            const unsigned target = near(self);
            std::string use = use_of(target);
            if (types_[target].is_interface && has_default(target) && inherits(self, target)) {
                use = one_in(2) ? with("inherited#()", target) : use;
            } else if (one_in(2)) {
                methods += with("private static int through#() { return ", index) + use + "; }\n";
                use = with("through#()", index);
            }
            cases += with("case #: return ", index) + use + ";\n";
            targets += with("#, ", target);
        }
        return methods + "public int use(int index) { switch (index) {\n" + cases +
               "} return 0; }\npublic int target(int index) { return new int[] {" + targets +
               "-1, -1}[index]; }\n";
    }

    std::string class_text(unsigned self) {
        const std::string super = parents(self, false);
        std::string text =
            "static class T# extends" + (super.empty() ? " Object" : super.substr(1));
        text += " implements Subject" + parents(self, true) + " {\n";
        text += initializer(self);
        text += uses(self);
        text += "static int sink#;\nint seen# = value#;\nstatic int get#() { return value#; }\n}\n";
        return with(text, self);
    }
};

std::string program(unsigned seed) {
    std::mt19937 random(seed);
    std::string text = DRIVER;
    std::string calls;
    for (unsigned family = 0; family < FAMILIES; family++) {
        text += with("class F# {\n", family) + Family(random).members() + "}\n";
        calls += with("Log.say(\"family #\");\nF#.run();\n", family);
    }
    return text + "class Main { public static void main(String[] a) throws Exception {\n" + calls +
           "} }\n";
}

void compare(unsigned seed) {
    const Sandbox box;
    box.write("Main.java", program(seed));
    const Outcome compiled =
        box.run({"javac", "-J-XX:TieredStopAtLevel=1", "-d", "classes", "Main.java"});
    ASSERT_EQ(compiled.status, 0) << compiled.err;
    const Outcome reference =
        box.run({"java", "-XX:TieredStopAtLevel=1", "-cp", "classes", "Main"});
    ASSERT_EQ(reference.status, 0) << reference.err;
    for (const char *line : {"thread: read 1", "thread: java.lang.NoClassDefFoundError",
                             "afterwards: java.lang.NoClassDefFoundError"}) {
        ASSERT_THAT(reference.out, HasSubstr(line)) << "the program tries too little";
    }
    const Outcome ours = box.jemsim({"run", "classes", "--engine=model", "--quiet", "--heap=4m"});
    EXPECT_EQ(ours.err, "");
    box.write("openjdk", reference.out);
    box.write("jemsim", ours.out);
    EXPECT_EQ(box.run({"diff", "-U2", "-F^family", "openjdk", "jemsim"}).out, "");
}

TEST(Initialization, GeneratedHierarchiesBehaveAsOnOpenJdk) {
    const char *count = std::getenv("INITIALIZATION_SEEDS");
    const unsigned long seeds = count != nullptr ? std::stoul(count) : 1;
    for (unsigned seed = 1; seed <= seeds && !HasFailure(); seed++) {
        SCOPED_TRACE("seed " + to_string(seed));
        compare(seed);
    }
}

} // namespace
