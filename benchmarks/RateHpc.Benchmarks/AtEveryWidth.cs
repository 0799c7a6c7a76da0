namespace RateHpc.Benchmarks;

public abstract class AtEveryWidth
{
    public static IEnumerable<int> Widths => VectorWidth.Available;

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }
}
