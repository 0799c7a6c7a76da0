namespace RateHpc;

/// <summary>
/// A short rate that is a sum of independent ones, each on a random number of its own. Discount factors and bond prices multiply.
/// </summary>
internal sealed class SumOfRatesPlan(PathPlan[] parts, PathRequest request) : PathPlan
{
    public override double Work => parts.Sum(part => part.Work);

    public override double BondError => parts.Sum(part => part.BondError);

    public override double DiscountError => parts.Sum(part => part.DiscountError);

    public override PathKernel Create<V>(Arena arena, StreamKey key) =>
        new Paths<V>(arena, Array.ConvertAll(parts, part => part.Create<V>(arena, key)), request.Observations);

    private sealed unsafe class Paths<V>(Arena arena, PathKernel[] parts, Observation[] observations) : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly Snapshot _part = new(arena, observations.Max(observation => observation.Maturities.Length));
        private int _lanes;

        public override SideWork SideWork
        {
            get => parts[0].SideWork;
            set => Array.ForEach(parts, part => part.SideWork = value);
        }

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            foreach (var part in parts)
                part.Start(block);
        }

        public override void Receive(PathRows endNormals)
        {
            for (int j = 0; j < parts.Length; j++)
                parts[j].Receive(endNormals[j]);
        }

        public override void Advance(int step, double* increments)
        {
            for (int j = 0; j < parts.Length; j++)
                parts[j].Advance(step, increments + j * Row.Stride);
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            parts[0].Observe(observation, snapshot);
            for (int j = 1; j < parts.Length; j++)
            {
                parts[j].Observe(observation, _part);
                Row.Add<V>(snapshot.Rate, 1, _part.Rate, _lanes);
                Row.Multiply<V>(snapshot.Discount, _part.Discount, _lanes);
                for (int slot = 0; slot < observations[observation].Maturities.Length; slot++)
                    Row.Multiply<V>(snapshot.Bond(slot), _part.Bond(slot), _lanes);
            }
        }
    }
}
