namespace RateHpc;

/// <summary>One worker's products of a plan, on each of its tracks, with any rights of exercise.</summary>
internal sealed class PlanKernels(Ledger[] ledgers, ProductKernel[][] kernels, Exercisers? exercisers)
{
    /// <summary>Trains any rules. The function makes a worker's kernels from its arena, its tracks and its side rows of exercise.</summary>
    public static Func<Arena, PathState[], PathRows, PlanKernels> Maker(PricingPlan plan, Execution execution)
    {
        var ruled = plan.Exercise?.Prepare(execution);
        return (arena, tracks, sideRows) =>
        {
            var kernels = Array.ConvertAll(plan.Ledgers, ledger => ledger.CreateKernels(arena, execution.VectorBits));
            var exercisers = ruled is null ? null : Exercisers.Of(plan.Exercise!, ruled, arena, execution.VectorBits);
            exercisers?.AddRights(kernels, plan.Ledgers, tracks, sideRows);
            return new(plan.Ledgers, kernels, exercisers);
        };
    }

    public void Start(PathBlock block)
    {
        exercisers?.Start(block);
        foreach (var track in kernels)
        {
            foreach (var kernel in track)
                kernel.Start(block);
        }
    }

    public void Pay<V>(int track, int observation, Snapshot at, PathRows rows, int lanes)
        where V : struct, ILanes<V> => ledgers[track].Pay<V>(kernels[track], observation, at, rows, lanes);
}
