namespace RateHpc;

/// <summary>
/// A worker's kernels in which each path exercises, in every variant, when it does in the first. That needs no fans, and near the best
/// rule it keeps a first derivative.
/// </summary>
internal sealed class KeptDates(
    PricingPlan plan,
    int tracksPerVariant,
    Dictionary<Product, ExerciseRule> rules,
    Arena arena,
    int vectorBits
) : IAtWidth<PlanKernels>
{
    public PlanKernels At<V>()
        where V : struct, ILanes<V>
    {
        var exercise = plan.Exercise!;
        var kernels = Array.ConvertAll(plan.Ledgers, ledger => ledger.CreateKernels(arena, vectorBits));
        var prospects = new Prospects<V>(arena, exercise.MostPieces);
        var decisions = new Dictionary<(int Track, int Instrument), Decisions<V>>();
        for (int track = 0; track < kernels.Length; track++)
        {
            foreach (var (k, account) in plan.Ledgers[track].Accounts.Index())
            {
                if (account.Product is not ExercisableProduct product)
                    continue;
                int[][] slots = exercise.Timeline.PlacementOf(product).BondSlots;
                var key = (track % tracksPerVariant, account.Instrument);
                bool decides = !decisions.ContainsKey(key);
                if (decides)
                    decisions[key] = new(product, rules[exercise.Book.ProductAt(account.Instrument)], slots, prospects, arena);
                kernels[track][k] = new Payments<V>(product, kernels[track][k], slots, decisions[key], decides);
            }
        }
        return new(plan.Ledgers, kernels, exercisers: null);
    }

    /// <summary>The kernel that decides sees each date before the others do.</summary>
    private sealed class Payments<V>(ExercisableProduct product, ProductKernel certain, int[][] slots, Decisions<V> decisions, bool decides)
        : ProductKernel
        where V : struct, ILanes<V>
    {
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            certain.Start(block);
            if (decides)
                decisions.Start(_lanes);
        }

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot at, double weight, PathRow value)
        {
            if (observation == 0)
            {
                certain.Observe(observation, at, weight, value);
                return;
            }
            int date = observation - 1;
            if (decides)
                decisions.Decide(date, at, _lanes);
            product.Choices[date].Now.Fill<V>(at.Scratch, at, slots[observation], _lanes);
            decisions.KeepOnly(date, date, at.Scratch, _lanes);
            value.AddProduct<V>(product.Sign * weight, at.Scratch, at.Discount, _lanes);
        }
    }
}
