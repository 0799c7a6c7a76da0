namespace RateHpc;

/// <summary>One worker's means of following exercise rules, which its kernels share.</summary>
internal abstract class Exercisers
{
    public static Exercisers Of(ExercisePlan plan, Dictionary<(int, int), RuledProduct> ruled, Arena arena, int vectorBits) =>
        VectorWidth.Dispatch(vectorBits, new Factory(plan, ruled, arena));

    public abstract void Start(PathBlock block);

    /// <summary>Adds its right to each kernel of fixed payments whose product has early exercise. The kernels are by track.</summary>
    public abstract void AddRights(ProductKernel[][] kernels, Ledger[] ledgers, PathState[] tracks, PathRows sideRows);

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

        public override void AddRights(ProductKernel[][] kernels, Ledger[] ledgers, PathState[] tracks, PathRows sideRows)
        {
            ProductKernel WithRight(int track, int k, int instrument)
            {
                var traits = plan.Book.Traits[instrument]!;
                var own = sideRows.Slice(traits.FirstRow, traits.Rows);
                return new ExerciseKernel<V>(ruled[(track, instrument)], kernels[track][k], tracks[track], _fan, _prospects, own, arena);
            }
            for (int track = 0; track < kernels.Length; track++)
            {
                foreach (var (k, account) in ledgers[track].Accounts.Index())
                {
                    if (account.Product is ExercisableProduct)
                        kernels[track][k] = WithRight(track, k, account.Instrument);
                }
            }
        }
    }
}
