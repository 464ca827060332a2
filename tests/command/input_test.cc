// What users type, and the sources that they bring.
#include <gmock/gmock.h>

#include <filesystem>

#include "cosim/inputs/builds/collectors.h"
#include "cosim/support/units.h"
#include "tests/support/command.h"

using testing::HasSubstr;
using testing::StartsWith;

TEST(Values, SizesInEverySpelling) {
    for (const char *text : {"512k", "512K", "512KB", "512KiB", "512 kb", "0.5m", "524,288"}) {
        EXPECT_EQ(parse_size("--heap", text), 524288U) << text;
    }
    EXPECT_EQ(parse_size("--heap", "1MB"), 1048576U);
}

TEST(Values, CountsInEverySpelling) {
    for (const char *text : {"5000000000", "5_000_000_000", "5e9", "5G", "0x12A05F200"}) {
        EXPECT_EQ(parse_count("--max-cycles", text), 5000000000U) << text;
    }
    EXPECT_EQ(parse_count("--seed", "18446744073709551615"), UINT64_MAX);
}

TEST(Values, CollectorsInAnyCase) {
    EXPECT_STREQ(find_collector(nullptr, "MC2")->name, "mc2");
    EXPECT_STREQ(find_collector(nullptr, "MC²")->name, "mc2");
    EXPECT_STREQ(find_collector(nullptr, "MarkSweep")->name, "mark-sweep");
    EXPECT_STREQ(find_collector(nullptr, "MARK_SWEEP")->name, "mark-sweep");
}

TEST(Text, QuotedWordsReachAProgramUnchanged) {
    const Sandbox box;
    for (const std::string word : {"plain", "", "a b", "it's", "$(touch x)`y`;*\\\"", "é\n"}) {
        const std::string line = std::string("printf %s ") + shell_quote(word.c_str());
        EXPECT_EQ(box.run({"sh", "-c", line}).out, word);
    }
}

TEST(Text, MarkupKeepsTextText) {
    char *text = nullptr;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    print_markup(stream, "<a href=\"x\">&é\x01\xFF\xEF\xBF\xBF");
    fclose(stream);
    EXPECT_STREQ(text, "&#60;a href=&#34;x&#34;&#62;&#38;é\uFFFD\uFFFD\uFFFD");
}

struct Mistake {
    std::vector<std::string> words;
    std::string message;
};

TEST(Usage, MistakesGetStatusTwoAndTheirCause) {
    const Sandbox box;
    box.write("Here.java", "");
    const Mistake mistakes[] = {
        {{"rnu"}, "did you mean 'run'"},
        {{"run"}, "name a program"},
        {{"run", "kxlm"}, "did you mean 'kxml'"},
        {{"run", "Here"}, "did you mean 'Here.java'"},
        {{"run", "Here.java"}, "jemsim: Here.java: no class has a main method"},
        {{"run", "Gone.java"}, "Gone.java: No such file"},
        {{"run", "prime", "100"}, "arguments go after --"},
        {{"run", "prime", "--haep=1m"}, "did you mean '--heap'"},
        {{"run", "prime", "--heap"}, "--heap needs a value"},
        {{"run", "prime", "--heap", "1,5m"}, "not a size"},
        {{"run", "prime", "--heap", "99g"}, "must be from"},
        {{"run", "prime", "--heap", "16k"}, "too small for its windows"},
        {{"run", "prime", "--window", "1500"}, "multiple of 1k"},
        {{"run", "prime", "--seed", "-1"}, "not a whole number"},
        {{"run", "prime", "--wait-states", "some"}, "a number, 'random' or"},
        {{"run", "prime", "--gc", "mark-swept"}, "did you mean 'mark-sweep'"},
        {{"run", "prime", "--engine", "modle"}, "did you mean 'model'"},
        {{"run", "prime", "--fault", "jbcr-link"}, "did you mean 'jbcr-link-clobber'"},
        {{"run", "prime", "--engine", "model", "--fault", "jbcr-link-clobber"}, "in the RTL"},
        {{"run", "prime", "--rtl", "nowhere"}, "nowhere"},
        {{"run", "prime", "--json", "Here.java/x.json"}, "Here.java"},
        {{"run", "prime", "--junit", "x"}, "does not take --junit"},
        {{"run", "prime", "--engine", "bogus"}, "choose from cosim, model, rtl, systemc"},
        {{"regress", "--engine=model", "--fault=jbcr-link-clobber"}, "in the RTL"},
        {{"regress", "--engine=model", "--rtl=."}, "about the RTL"},
        {{"pauses", "--fault=jbcr-link-clobber"}, "in the RTL"},
        {{"waves", "prime", "--trap=0"}, "must be at least 1"},
        {{"regress", "--shard", "0/2"}, "counts from 1"},
        {{"regress", "--only", "nothing"}, "no case has such a name"},
        {{"merge", "Here.java"}, "Here.java:1: not valid JSON"},
        {{"list", "workload"}, "did you mean 'workloads'"},
    };
    for (const Mistake &mistake : mistakes) {
        const Outcome outcome = box.jemsim(mistake.words);
        EXPECT_EQ(outcome.status, 2) << mistake.message;
        EXPECT_THAT(outcome.err, HasSubstr(mistake.message));
        EXPECT_EQ(outcome.out, "");
    }
}

TEST(Usage, AClockRateMayHaveAFraction) {
    const Sandbox box;
    // The guest sleeps for 30 ms by its own clock, which is 999,900 cycles at this rate.
    box.write("Nap.java", "class Nap { public static void main(String[] a) throws Exception {"
                          " long t = System.nanoTime(); Thread.sleep(30);"
                          " System.out.print((System.nanoTime() - t) / 1000000); } }");
    const Outcome outcome =
        box.jemsim({"run", "Nap.java", "--engine=model", "--mhz=33.33", "--json=r.json"});
    EXPECT_EQ(outcome.out, "30");
    EXPECT_THAT(outcome.err, testing::ContainsRegex("cycles .3[0-9][.][0-9]+ ms at 33.33 MHz"));
    EXPECT_THAT(box.read("r.json"), HasSubstr("\"mhz\": 33.33,"));
}

TEST(Usage, ASavedCaseMayBeNamedInCapitals) {
    const Sandbox box;
    box.write("X.CASE", "jemsim-case 1\n    nop\n");
    EXPECT_EQ(box.jemsim({"run", "X.CASE", "--engine=model"}).status, 0);
}

TEST(Usage, AHugeResultIsRefusedByItsLimit) {
    const Sandbox box;
    std::string values = "[";
    for (int i = 0; i < 1500000; i++) {
        values += "{},";
    }
    box.write("huge.json", values);
    const Outcome outcome = box.jemsim({"merge", "huge.json"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("huge.json: has more than the limit of 2,000,000"));
}

TEST(Usage, HelpAndLists) {
    const Sandbox box;
    EXPECT_THAT(box.jemsim({"--help"}).out, HasSubstr("regress"));
    EXPECT_THAT(box.jemsim({"run", "--help"}).out, HasSubstr("--wait-states N|random"));
    EXPECT_THAT(box.jemsim({"list", "workloads"}).out, StartsWith("prime "));
    EXPECT_THAT(box.jemsim({"list", "collectors"}).out, StartsWith("mc2 "));
    EXPECT_THAT(box.jemsim({"list", "faults"}).out, StartsWith("jbcr-link-clobber "));
}

TEST(Usage, AMissingToolNamesItsPackage) {
    const Sandbox box;
    box.write("A.java", "class A {} // " + box.path(""));
    const Outcome outcome = box.run({"env", "PATH=/nowhere", JEMSIM, "run", "A.java"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("install the Debian package default-jdk-headless"));
}

TEST(Usage, ACacheThatCannotBeWrittenNamesItsVariable) {
    const Sandbox box;
    const std::string cache = "XDG_CACHE_HOME=" + box.write("A.java", "class A {}");
    const Outcome outcome = box.run({"env", cache, JEMSIM, "run", "A.java"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("XDG_CACHE_HOME can name another place"));
}

namespace {

std::string greeter(const std::string &word) {
    return "public class Hi {\r\n public static void main(String[] a) {\r\n"
           "  System.out.println(\"" +
           word + "\");\r\n }\r\n}\r\n";
}

std::string latin1_to_utf16(const std::string &text, bool big_endian) {
    std::string wide;
    for (const char byte : text) {
        wide += big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
    }
    return wide;
}

Outcome on_model(const Sandbox &box, std::vector<std::string> words) {
    words.insert(words.begin(), {"env", "LC_ALL=C", JEMSIM, "run", "--engine=model"});
    return box.run(words);
}

} // namespace

TEST(Sources, EveryEncodingGivesTheSameProgram) {
    const std::string latin1 = greeter("caf\xE9");
    const std::string forms[] = {
        greeter("café"),
        "\xEF\xBB\xBF" + greeter("café"),
        latin1,
        "\xFF\xFE" + latin1_to_utf16(latin1, false),
        "\xFE\xFF" + latin1_to_utf16(latin1, true),
        latin1_to_utf16(latin1, false),
    };
    for (const std::string &form : forms) {
        const Sandbox box;
        const Outcome outcome = on_model(box, {box.write("mes données/Hi.java", form)});
        EXPECT_EQ(outcome.out, "café\n") << outcome.err;
    }
}

TEST(Sources, AFileMayBeCalledOtherwiseThanItsClass) {
    const Sandbox box;
    box.write("Hi.java", greeter("the original"));
    for (const std::string name : {"Hi (copy).java", "HI.JAVA", "-hi.java"}) {
        box.write(name, greeter("café"));
        const Outcome outcome = on_model(box, {name});
        EXPECT_EQ(outcome.out, "café\n") << outcome.err;
    }
}

TEST(Sources, AnAmbiguousEncodingIsNamedAndCanBeGiven) {
    const Sandbox box;
    box.write("Hi.java", greeter("5 \x80"));
    const Outcome refused = on_model(box, {"Hi.java"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("Hi.java:3: ambiguous encoding: byte 0x80"));
    EXPECT_EQ(on_model(box, {"Hi.java", "--encoding", "windows-1252"}).out, "5 €\n");
}

TEST(Sources, AProgramOfSeveralFilesByFileOrByFolder) {
    const Sandbox box;
    box.write("src/app/Main.java", "/* package no; */ package app; import util.*; class Main {"
                                   " public static void main(String[] a) {"
                                   " System.out.println(Near.x() + Far.x() + a[0]); } }");
    box.write("src/app/Near.java", "package app; class Near { static int x() { return 1; } }");
    const std::string far = "package util; public class Far { public static int x() { return ";
    box.write("src/util/Far.java", far + "20; } }");
    EXPECT_EQ(on_model(box, {"src/app/Main.java", "--", "--a b"}).out, "21--a b\n");
    EXPECT_EQ(on_model(box, {"src/", "--", "!"}).out, "21!\n");

    box.write("src/app/Unrelated.java", "this does not compile");
    box.write("src/util/Far.java", far + "30; } }");
    EXPECT_EQ(on_model(box, {"src/app/Main.java", "--", "!"}).out, "31!\n");
}

TEST(Sources, CompilerErrorsNameTheUsersFile) {
    const Sandbox box;
    box.write("my code/Bad.java", "class Bad {\n int x = ;\n}\n");
    const Outcome outcome = on_model(box, {"my code/Bad.java"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("my code/Bad.java:2: error"));
}

TEST(Sources, ClassesRunAsJavaRunsThem) {
    const Sandbox box;
    box.write("p/M.java", "package p; public class M { public static void main(String[] a) {"
                          " System.out.println(7); } }");
    ASSERT_EQ(box.run({"javac", "-d", "out", "p/M.java"}).status, 0);
    const std::vector<std::string> forms[] = {
        {"out"}, {"out/p/M.class"}, {"-cp", "out", "p.M"}, {"--cp=out", "--main=p.M"}};
    for (const auto &form : forms) {
        const Outcome outcome = on_model(box, form);
        EXPECT_EQ(outcome.out, "7\n") << outcome.err;
    }

    box.write("a:b/User.java",
              "class User { public static void main(String[] a) { p.M.main(a); } }");
    std::filesystem::copy(box.path("out"), box.path("a:b/lib"),
                          std::filesystem::copy_options::recursive);
    const std::string jemsim = BUILD_DIR "/jemsim";
    const Outcome user =
        box.run({"env", "--chdir=a:b", jemsim, "run", "User.java", "--cp=lib", "--engine=model"});
    EXPECT_EQ(user.out, "7\n") << user.err;

    const std::string source = box.write("out/Hi.java", greeter("café"));
    EXPECT_EQ(on_model(box, {"out"}).out, "café\n") << "the classes are stale";
    std::filesystem::last_write_time(source, std::filesystem::last_write_time(box.path("p")));
    EXPECT_EQ(on_model(box, {"out"}).out, "7\n") << "the classes are up to date";
}
