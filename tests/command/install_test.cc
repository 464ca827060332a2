// What `make install` and `make package` produce.
#include <gmock/gmock.h>

#include <filesystem>
#include <regex>

#include "tests/support/command.h"

using testing::HasSubstr;

namespace fs = std::filesystem;

TEST(Install, RunsAfterAMoveWithItsCacheInItsPlace) {
    const Sandbox box;
    ASSERT_EQ(box.run({"env", "-C", SOURCE_DIR, "cosim/packaging/install", BUILD_DIR,
                       box.path("first prefix")})
                  .status,
              0);
    fs::rename(box.path("first prefix"), box.path("préfixe"));
    for (const auto &entry : fs::recursive_directory_iterator(box.path("préfixe"))) {
        EXPECT_FALSE(entry.is_symlink()) << entry.path();
        EXPECT_NE(entry.status().permissions() & fs::perms::others_read, fs::perms::none);
    }
    const Outcome outcome = box.run({"env", "XDG_CACHE_HOME=" + box.path("my cache"),
                                     "préfixe/bin/jemsim", "regress", "--only=prime.mc2"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("1 passed, 0 failed"));
    EXPECT_FALSE(fs::is_empty(box.path("my cache/jemsim")));
}

TEST(Install, TheDocsHaveNoDeadLinkAndNameNoCheckout) {
    const Sandbox box;
    ASSERT_EQ(box.run({"env", "-C", SOURCE_DIR, "cosim/packaging/install", BUILD_DIR,
                       box.path("my prefix")})
                  .status,
              0);
    const std::regex link(R"(\]\(([^()#:\s]+)[#)])");
    int links_to_sources = 0;
    for (const auto &page : fs::recursive_directory_iterator(box.path("my prefix/share/doc"))) {
        const std::string text = page.path().extension() == ".md" ? box.read(page.path()) : "";
        EXPECT_EQ(text.find("build/jemsim"), std::string::npos) << page.path();
        for (std::sregex_iterator at(text.begin(), text.end(), link), end; at != end; ++at) {
            const std::string target = (*at)[1];
            EXPECT_TRUE(fs::exists(page.path().parent_path() / target)) << page.path() << target;
            links_to_sources += target.find("../jemsim/") != std::string::npos;
        }
    }
    EXPECT_GT(links_to_sources, 5);
}

TEST(Install, ThePackageHoldsTheCommandAndNamesItsTools) {
    const Sandbox box;
    const Outcome built = box.run({"env", "-C", SOURCE_DIR, "cosim/packaging/make-deb", BUILD_DIR,
                                   JEMSIM_VERSION, box.path("jemsim.deb")});
    ASSERT_EQ(built.status, 0) << built.err;
    const std::string depends = box.run({"dpkg-deb", "--field", "jemsim.deb", "Depends"}).out;
    EXPECT_THAT(depends, HasSubstr("verilator"));
    EXPECT_THAT(depends, HasSubstr("libjansson"));
    ASSERT_EQ(box.run({"dpkg-deb", "--extract", "jemsim.deb", "root"}).status, 0);
    EXPECT_EQ(box.run({"root/usr/bin/jemsim", "run", "prime", "--engine=model", "--", "50"}).status,
              0);
}
