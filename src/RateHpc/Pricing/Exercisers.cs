namespace RateHpc;

/// <summary>One worker's means of following exercise rules, which its kernels share.</summary>
internal abstract class Exercisers
{
    public static Exercisers Of(ExercisePlan plan, Dictionary<(int, int), RuledProduct> ruled, Arena arena, int vectorBits) =>
        VectorWidth.Dispatch(vectorBits, new Factory(plan, ruled, arena));

    public abstract void Start(PathBlock block);

    /// <summary>The kernel of an instrument's fixed payments, with its right added.</summary>
    public abstract ProductKernel WithRight(ProductKernel payments, int track, int instrument, PathState paths, PathRows sideRows);

    private sealed class Factory(ExercisePlan plan, Dictionary<(int, int), RuledProduct> ruled, Arena arena) : IAtWidth<Exercisers>
    {
        public Exercisers At<V>()
            where V : struct, ILanes<V> => new AtWidth<V>(plan, ruled, arena);
    }

    private sealed class AtWidth<V>(ExercisePlan plan, Dictionary<(int, int), RuledProduct> ruled, Arena arena) : Exercisers
        where V : struct, ILanes<V>
    {
        private readonly Fan<V> _fan =
            new(arena, plan.Recipe.Key, plan.MostPieces, plan.Effort.Rounds, [.. ruled.Values.Select(one => one.Course)]);
        private readonly Prospects<V> _prospects = new(arena, plan.MostPieces);

        public override void Start(PathBlock block) => _fan.Start(block);

        public override ProductKernel WithRight(ProductKernel payments, int track, int instrument, PathState paths, PathRows sideRows)
        {
            var traits = plan.Book.Traits[instrument]!;
            var own = sideRows.Slice(traits.FirstRow, traits.Rows);
            return new ExerciseKernel<V>(ruled[(track, instrument)], payments, paths, _fan, _prospects, own, arena);
        }
    }
}
