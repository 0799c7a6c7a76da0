namespace RateHpc.Cli.Tests;

internal static class Cluster
{
    /// <summary>Runs a script beside a real one-node Slurm. In it, drain waits until the queue is empty.</summary>
    public static Ran Run(Scratch files, string steps, string settings = "")
    {
        Assert.SkipUnless(
            File.Exists("/usr/sbin/slurmctld") && Environment.IsPrivilegedProcess,
            "Needs Slurm and root: tools/local-slurm.sh --install."
        );
        files.Write("steps.sh", "drain() { while [ -n \"$(squeue -h)\" ]; do sleep 0.3; done; }\n" + steps);
        return Bash($"LOCAL_SLURM_SETTINGS={settings} {Shell.Quote(Repo.At("tools/local-slurm.sh"))} bash -e steps.sh", files.Folder).Succeeded();
    }
}
