.PHONY: test-slurm
test-slurm: all ## Run the regression on a one-node Slurm in a private network namespace (as root)
	$(Q).ci/install-packages slurmctld slurmd slurm-client munge iproute2
	$(Q)unshare --net --uts --pid --fork --kill-child --mount-proc tests/farm/on-slurm $(JEMSIM)
