// Class files, jars and sources from JDKs other than 17.
#include <filesystem>

#include "tests/linker/link_rig.h"

namespace {

using testing::HasSubstr;
using testing::Not;
namespace fs = std::filesystem;

const std::string kManifest = "META-INF/MANIFEST.MF";

class Versions : public LinkRig {
  protected:
    static Bytes giver(const std::string &name, int number) {
        return ClassWriter(name)
            .method("get", "()I", {ops({JEM_OP_BIPUSH, number, JEM_OP_IRETURN})})
            .bytes();
    }

    static Bytes printer(const std::vector<std::string> &givers, size_t version = 49) {
        ClassWriter writer("Main");
        writer.version = version;
        Bytes code;
        for (const std::string &name : givers) {
            code += ops({JEM_OP_INVOKESTATIC}) + writer.member(name, "get", "()I");
            code += writer.print();
        }
        return writer.main({code + ops({JEM_OP_RETURN})}).bytes();
    }

    Outcome run_limited(const std::string &kilobytes) const {
        const std::string source = "class Hi { public static void main(String[] a) { "
                                   "System.out.println(1); } } // " +
                                   box.path(kilobytes);
        return box.run({"sh", "-c", "ulimit -v $1 && exec \"$0\" run \"$2\" --engine=model", JEMSIM,
                        kilobytes, box.write("Hi.java", source)});
    }
};

TEST_F(Versions, ALaterClassRunsUntilItNeedsSomethingNew) {
    box.write("A.class", giver("A", 1));
    EXPECT_EQ(run({box.write("Main.class", printer({"A"}, 69))}).out, "1\n");
    const Outcome outcome = run({box.write("Main.class", printer({"A", "java/lang/IO"}, 69))});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("missing class java.lang.IO, needed by Main.main; it was "
                                       "compiled for Java 25"));

    Bytes novel = printer({}, 74);
    novel[10] = 42; // the tag of the first constant
    EXPECT_THAT(link(box.write("Main.class", novel)).error, HasSubstr("of Java 30 is too new"));
}

TEST_F(Versions, AMultiReleaseJarGivesTheClassesOfJava17) {
    Files files = {{"META-INF/versions/11/Main.class", printer({"A", "B", "C"})},
                   {"A.class", giver("A", 8)},
                   {"META-INF/versions/9/A.class", giver("A", 9)},
                   {"META-INF/versions/17/A.class", giver("A", 17)},
                   {"META-INF/versions/99/A.class", giver("A", 99)},
                   {"B.class", giver("B", 8)},
                   {"META-INF/versions/99/B.class", giver("B", 99)},
                   {"META-INF/versions/10/C.class", giver("C", 10)},
                   {kManifest, "multi-release: TRUE\n"}};
    const std::string path = jar("multi.jar", files);
    EXPECT_EQ(box.run({"java", "-Xint", "-cp", path, "Main"}).out, "17\n8\n10\n");
    EXPECT_EQ(run({path}).out, "17\n8\n10\n");

    files[kManifest] = "Multi-Release: false\n";
    files["Main.class"] = printer({"A"});
    EXPECT_EQ(run({jar("single.jar", files)}).out, "8\n");
}

TEST_F(Versions, AJarMayFollowALauncherScript) {
    const Bytes script = "#!/bin/sh\nexec java -jar \"$0\" \"$@\"\n";
    const Bytes archive = contents(jar("plain.jar", {{"Main.class", printer({"A"})},
                                                     {"A.class", giver("A", 5)},
                                                     {kManifest, "Main-Class: Main\n"}}));
    EXPECT_EQ(box.run({"sh", box.write("app", script + archive)}).out, "5\n");
    EXPECT_EQ(run({"./app"}).out, "5\n");
    EXPECT_EQ(run({box.write("long.jar", script + Bytes(100'000, '#') + archive)}).out, "5\n");
    EXPECT_THAT(link(box.write("cut.jar", script + archive.substr(0, archive.size() - 9))).error,
                HasSubstr("truncated"));

    const Bytes outer = contents(jar("outer.jar", {{"inner.jar", archive}}, ZIP_CM_STORE));
    EXPECT_NE(link(box.write("cut.jar", outer.substr(0, outer.size() - 30))).error, "");
}

TEST_F(Versions, JavacStartsInTwoGigabytesOfAddressSpace) {
    EXPECT_EQ(run_limited("2000000").out, "1\n");
}

TEST_F(Versions, AJavacThatCannotStartIsNotTheFaultOfTheSource) {
    const Outcome outcome = run_limited("200000");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("javac itself failed"));
    EXPECT_THAT(outcome.err, HasSubstr("ulimit -v"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("Hi.java")));
}

// The bin folder of an installed JDK of version 21 or later, or else nothing.
std::string later_jdk() {
    std::error_code absent;
    for (const auto &home : fs::directory_iterator("/usr/lib/jvm", absent)) {
        const std::string key = "JAVA_VERSION=\"";
        const Bytes release = contents(home.path() / "release");
        const size_t at = release.find(key);
        if (at != Bytes::npos && std::stoi(release.substr(at + key.size())) >= 21 &&
            fs::exists(home.path() / "bin/javac")) {
            return home.path() / "bin";
        }
    }
    return "";
}

class Java21 : public LinkRig, public testing::WithParamInterface<std::string> {};

TEST_P(Java21, PrintsWhatOpenJdkPrints) {
    const std::string jdk = later_jdk();
    if (jdk.empty()) {
        GTEST_SKIP() << "no JDK of version 21 or later is installed";
    }
    const std::string source = SOURCE_DIR "/tests/linker/java21/" + GetParam() + ".java";
    const Outcome reference = box.run({jdk + "/java", "-XX:TieredStopAtLevel=1", source});
    ASSERT_EQ(reference.status, 0) << reference.err;
    const Outcome ours = box.run({"env", "PATH=" + jdk + ":/usr/bin:/bin", JEMSIM, "run", source,
                                  "--engine=model", "--quiet"});
    EXPECT_EQ(ours.err, "");
    EXPECT_EQ(ours.out, reference.out);
}

INSTANTIATE_TEST_SUITE_P(Linker, Java21, testing::Values("Patterns", "Sequences"),
                         [](const auto &info) { return info.param; });

} // namespace
