// `regress --slurm`, against stand-ins for Slurm's commands. `make test-slurm` uses the real ones.
#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/command.h"

using testing::HasSubstr;
using testing::Not;

namespace {

void write_tool(const Sandbox &box, const std::string &name, const std::string &script) {
    std::filesystem::permissions(box.write("bin/" + name, "#!/bin/sh\n" + script),
                                 std::filesystem::perms::owner_all);
}

// The command is found through the PATH, as an installed one is.
Outcome submit(const Sandbox &box, const std::string &sbatch, const std::string &shards = "2") {
    write_tool(box, "sbatch", sbatch);
    write_tool(box, "scontrol", "echo 'MaxArraySize            = 4'");
    std::filesystem::create_symlink(JEMSIM, box.path("bin/jemsim"));
    return box.run({"sh", "-c", "PATH=$PWD/bin:$PATH exec \"$@\"", "sh", "jemsim", "regress",
                    "--slurm", "--shards", shards, "--only=barrier-hazards,random-risc*",
                    "--seeds=2"});
}

} // namespace

TEST(Slurm, ShardsNeedNoExportedVariable) {
    const Sandbox box;
    const Outcome outcome =
        submit(box, "for i in 1 2; do env -i SLURM_ARRAY_TASK_ID=$i ./shard.sh >&2; done");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(" passed, 0 failed"));
}

TEST(Slurm, ARefusedJobIsBadInputWithSlurmsCause) {
    const Sandbox box;
    const Outcome outcome = submit(box, "echo 'sbatch: error: invalid partition' >&2; exit 1");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("invalid partition\njemsim: sbatch refused the job"));
}

TEST(Slurm, AJobThatWasAcceptedAndLostIsIncomplete) {
    const Sandbox box;
    const Outcome outcome = submit(box, "echo Submitted batch job 7; exit 1");
    EXPECT_EQ(outcome.status, 4);
    EXPECT_THAT(outcome.err, Not(HasSubstr("refused")));
}

TEST(Slurm, ShardsMustFitMaxArraySize) {
    const Sandbox box;
    const Outcome outcome = submit(box, "echo submitted >&2", "4");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err,
                HasSubstr("--shards 4: this cluster's MaxArraySize of 4 allows at most 3"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("submitted")));
}
